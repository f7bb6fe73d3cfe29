# Packs the libraries of the last release from git, for the pack and upgrade steps to compare with.
release=$(cat .ci/release)
mkdir -p "$WORK/released/baseline"
git archive "$release" | tar -x -C "$WORK/released"
cd "$WORK/released" || exit 1
for project in Sightline Sightline.IO; do
  dotnet pack "src/$project" -v:q -p:RunAnalyzers=false
  cp artifacts/$project.[0-9]*.nupkg "baseline/$project.nupkg"
done
