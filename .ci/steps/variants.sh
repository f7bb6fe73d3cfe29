# Runs the library's tests on the code paths that this processor and a Release build for .NET 10 do not take.
source .ci/common.sh

# These two corpus tests take a fifth of the time, so only the test step runs them.
slow=(-method- '*.PathsMatchTheGraphAndSightLinesMatchViewsOnEveryMap' -method- '*.HoleViewTests.CorpusMaps')

# passes NAME TESTS [VARIABLE=VALUE...]
passes() {
  echo "-- $1"
  env "${@:3}" dotnet "$2/Sightline.Tests.dll" -noLogo -noColor "${slow[@]}" -result-trx "$WORK/results/$1.trx"
  [[ $(bash .ci/counts.sh "$WORK/results/$1.trx") != '0 passed'* ]] || fail "No test ran."
}

# tests_against NAME DLL: compiles the tests against another build of the library.
tests_against() {
  dotnet build tests/Sightline.Tests -v:q -p:LibraryDll="$2" -p:RunAnalyzers=false --artifacts-path "$WORK/$1" -o "$WORK/$1/out"
  cmp "$2" "$WORK/$1/out/Sightline.dll"
}

mkdir -p "$WORK/results"
built=tests/Sightline.Tests/bin/Release/net10.0
passes vectors-128 $built DOTNET_EnableAVX2=0 DOTNET_EnableAVX=0
passes no-vectors $built DOTNET_EnableHWIntrinsic=0

tests_against portable "$ROOT/src/Sightline/bin/Release/netstandard2.1/Sightline.dll"
passes netstandard "$WORK/portable/out"

# A Debug build asserts the range of every pointer. It also takes the turn of processors with AVX2 but no AVX-512.
dotnet build src/Sightline -c Debug -v:q -p:QuickBuild=true --artifacts-path "$WORK/debug" -o "$WORK/debug/out"
cp -r $built "$WORK/checked"
cp "$WORK"/debug/out/Sightline.{dll,pdb} "$WORK/checked"
passes avx2-checked "$WORK/checked" DOTNET_EnableAVX512=0
