# Packs what the build step made into artifacts/, and checks the packages: their API beside the released one, and their contents.
source .ci/common.sh

[[ -d $WORK/released/baseline ]] || fail "Run the released step first."
rm -f artifacts/*.nupkg artifacts/*.snupkg
ReleasedPackages=$WORK/released/baseline dotnet pack --no-build -warnaserror -v:q
use_packages_of "$ROOT" "$WORK/user"

holds() {
  local file
  for file in "${@:2}"; do
    unzip -Z1 "$FEED/$1" "$file" >/dev/null || fail "$1 lacks $file."
  done
}
holds_library() {
  local target
  for target in "${@:2}"; do
    holds "$1.$VERSION.nupkg" README.md LICENSE "lib/$target/$1.dll" "lib/$target/$1.xml"
    holds "$1.$VERSION.snupkg" "lib/$target/$1.pdb"
  done
}
dependencies() { unzip -p "$FEED/$1.$VERSION.nupkg" "$1.nuspec" | grep -E '<(group|dependency) '; }

holds_library Sightline net10.0 net8.0 netstandard2.1 netstandard2.0
holds_library Sightline.IO net10.0 net8.0
holds "Sightline.Cli.$VERSION.nupkg" README.md LICENSE tools/net10.0/any/Sightline.Cli.dll \
  'tools/net10.0/any/runtimes/*/Sightline.Cli.dll'

notice() { unzip -p "$FEED/Sightline.Cli.$VERSION.nupkg" "third-party-notices/$1.txt"; }
expect 'Diego Guidi' notice NetTopologySuite
expect 'Redistributions in binary form' notice NetTopologySuite
expect 'Antoine Aubry' notice YamlDotNet
expect 'Permission is hereby granted' notice YamlDotNet

needs=$(dependencies Sightline | grep -B1 '<dependency ' | cut -d'"' -f2 | xargs)
[[ $needs == '.NETStandard2.0 System.Memory' ]] || fail "Only netstandard2.0 may have a dependency, but there are: $needs"
expect "id=\"Sightline\" version=\"[$VERSION]\"" dependencies Sightline.IO
