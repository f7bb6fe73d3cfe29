# What the steps that act as a user have in common. They work in $WORK, outside the checkout.

# Debian's own Python, which sees Debian's packages.
export PYTHON=/usr/bin/python3 RUFF_VERSION=0.16.9
export RUFF=${XDG_CACHE_HOME:-$HOME/.cache}/sightline/ruff-$RUFF_VERSION/bin/ruff

fail() {
  echo "error: $*" >&2
  exit 1
}

# expect TEXT COMMAND...: the command succeeds and prints the text.
expect() {
  local output
  output=$("${@:2}") || fail "'${*:2}' failed: $output"
  [[ $output == *"$1"* ]] || fail "'${*:2}' should print '$1', but printed: $output"
}

# without_dotnet [NAME=VALUE]... COMMAND...: runs it with nothing on the path but the wheel step's Python.
without_dotnet() {
  env -i HOME="$WORK" PATH="$WORK/venv/bin" PYTHONDONTWRITEBYTECODE=1 PROJ_DATA=/usr/share/proj \
    SIGHTLINE_CORPUS="${SIGHTLINE_CORPUS:-}" "$@"
}

# use_packages_of CHECKOUT FOLDER: moves to a folder whose projects restore that checkout's artifacts.
# The folder has a package cache of its own, since the user's may hold an older build of the same version.
use_packages_of() {
  FEED=$1/artifacts
  VERSION=$(sed -n 's|.*<Version>\(.*\)</Version>.*|\1|p' "$1/Directory.Build.props")
  export NUGET_PACKAGES=$2/cache
  mkdir -p "$2"
  cd "$2" || exit 1
  cat >nuget.config <<XML
<configuration><packageSources><add key="fresh" value="$FEED" /></packageSources></configuration>
XML
}

# expect_fresh PACKAGE...: what was restored is, byte for byte, what was just packed.
expect_fresh() {
  local id
  for id in "$@"; do
    cmp "$FEED/$id.$VERSION.nupkg" "$NUGET_PACKAGES/${id,,}/$VERSION/${id,,}.$VERSION.nupkg"
  done
}

install_tool() {
  [[ -x tool/sightline ]] || dotnet tool install Sightline.Cli --tool-path tool --source "$FEED"
}

# A new user's first minutes: the tool, and then a console project that uses both libraries.
try_tool_and_libraries() {
  echo 'POLYGON ((0 0, 10 0, 10 10, 6 10, 6 4, 0 4, 0 0))' >room.wkt
  install_tool
  expect $'\n1,1,44.8,' tool/sightline view room.wkt --from 1,1 --format csv

  dotnet new console -o app --no-restore --no-update-check >/dev/null
  cp "$ROOT/.ci/consumers/ReadRoom.cs" app/Program.cs
  dotnet add app package Sightline --version "$VERSION" --no-restore >/dev/null
  dotnet add app package Sightline.IO --version "$VERSION" --no-restore >/dev/null
  expect 'scene 44.8, polygon 44.8, exported 44.8' dotnet run --project app
  expect_fresh Sightline Sightline.IO
}

# pages CHECKOUT: the pages whose examples are checked, from the checkout's root.
pages() {
  (cd "$1" && find . docs src/*/ -maxdepth 1 -name '*.md' | sed 's|^\./||' | sort)
}

# build_examples CHECKOUT: moves to a new folder with that checkout's samples, and compiles its manual's csharp blocks into out/.
build_examples() {
  local files
  mkdir -p examples/samples
  cp -r "$1/samples/maps" examples/samples
  cp "$ROOT/.ci/consumers/Examples.csproj" examples
  cd examples || exit 1
  mapfile -t files < <(pages "$1" | sed "s|^|$1/|")
  awk -f "$ROOT/.ci/examples.awk" "${files[@]}"
  SightlineVersion=$VERSION dotnet build -o out -v:q
}
