# Runs the Python tests and the manual's python blocks on the installed wheel, with no .NET.
source .ci/common.sh

mkdir -p "$WORK/guide/samples"
cp -r samples/maps "$WORK/guide/samples"
cd "$WORK/guide" || exit 1

# A page's blocks are one program. Other lines become blank, so that an error has the page's own line number.
ran=0
for page in $(pages "$ROOT"); do
  grep -q '^ *```python$' "$ROOT/$page" || continue
  program=$(basename "$page" .md)-page.py
  awk '/^ *```/ { inside = /```python$/; print ""; next } { print inside ? $0 : "" }' "$ROOT/$page" >"$program"
  without_dotnet python "$program" >/dev/null
  ran=$((ran + 1))
done
echo "Pages whose Python ran: $ran"
((ran > 0))

report=$WORK/results/python.junit
without_dotnet python -m pytest -q -p no:cacheprovider --junitxml="$report" "$ROOT/python"
[[ $(bash "$ROOT/.ci/counts.sh" "$report") != *skipped || -z ${SIGHTLINE_CORPUS:-} ]] ||
  fail "Tests were skipped, though the corpus is here."
