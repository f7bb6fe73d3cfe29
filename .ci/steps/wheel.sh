# Builds the wheel with pip, which compiles the native library, and installs it outside the checkout.
source .ci/common.sh

"$PYTHON" -m venv --system-site-packages --without-pip "$WORK/venv"
"$WORK/venv/bin/python" -m pip wheel --quiet --no-index --no-deps --wheel-dir "$WORK/wheel" ./python
cd "$WORK" || exit 1
without_dotnet python -m pip install --quiet --no-index wheel/sightline-*.whl

expect "$(sed -n 's|.*<Version>\(.*\)</Version>.*|\1|p' "$ROOT/Directory.Build.props")" \
  without_dotnet python -c 'import sightline; print(sightline.__version__)'
for notice in AngleSharp NetTopologySuite 'Microsoft.NETCore.App*'; do
  expect 'Copyright' unzip -p wheel/sightline-*.whl "sightline/native/third-party-notices/$notice/*"
done
