# Packs what the build step made into artifacts/, and checks the packages: their API beside the released one, and their contents.
source .ci/common.sh

[[ -d $WORK/released/baseline ]] || fail "Run the released step first."
rm -f artifacts/*.nupkg artifacts/*.snupkg
# The libraries are up to date. Only the tool is built again, for this platform.
ReleasedPackages=$WORK/released/baseline dotnet pack -warnaserror -v:q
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
for library in Sightline.IO Sightline.Pictures Sightline.Placement; do
  holds_library $library net10.0 net8.0
done

platform=$(dotnet msbuild "$ROOT/src/Sightline.Cli" -getProperty:NETCoreSdkPortableRuntimeIdentifier)
tool=Sightline.Cli.$platform.$VERSION.nupkg
holds "Sightline.Cli.$VERSION.nupkg" README.md LICENSE tools/any/any/DotnetToolSettings.xml
holds "$tool" README.md LICENSE "tools/net10.0/$platform/Sightline.Cli.dll"
packed_size=$(unzip -p "$FEED/$tool" '*/Sightline.dll' | wc -c)
((packed_size > $(wc -c <"$ROOT/src/Sightline/bin/Release/net10.0/Sightline.dll"))) || fail "The tool is not compiled ahead of time."

notice() { unzip -p "$FEED/$tool" "third-party-notices/$1/*"; }
expect 'Diego Guidi' notice NetTopologySuite
expect 'Redistributions in binary form' notice NetTopologySuite
expect 'Antoine Aubry' notice YamlDotNet
expect 'Permission is hereby granted' notice YamlDotNet
expect 'FreeType' notice 'SkiaSharp.NativeAssets.*'

needs=$(dependencies Sightline | grep -B1 '<dependency ' | cut -d'"' -f2 | xargs)
[[ $needs == '.NETStandard2.0 System.Memory' ]] || fail "Only netstandard2.0 may have a dependency, but there are: $needs"
expect "id=\"Sightline\" version=\"[$VERSION]\"" dependencies Sightline.IO
[[ $(dependencies Sightline.IO) != *@(Skia|OrTools)* ]] || fail "Sightline.IO must bring no graphics engine and no solver."
