# Builds the C sample with CMake, against the native library in the installed wheel, and runs it with no .NET.
source .ci/common.sh

cd "$WORK" || exit 1
cp -r "$ROOT/samples/c" c
native=$(echo "$WORK"/venv/lib/python*/site-packages/sightline/native)
cmake -S c -B c/build -DSIGHTLINE="$native" >/dev/null
cmake --build c/build >/dev/null

diff - <(without_dotnet c/build/patrol "$ROOT/samples/maps/lab.yaml" -3 0.2 | sed '6s/area.*/area/') <<'TEXT'
view: area 44.8, with 5 corners
scan: inf 3 1 1
goal: hidden, and 10.93 away on foot
view: area 8, with 4 corners
a freed scene is refused
view: area
TEXT

# The library exports just what the header declares.
diff <(grep -oE '\bsightline_[a-z_]+\(' "$native/include/sightline.h" | tr -d '(' | sort) \
  <(nm -D --defined-only "$native/libsightline.so" | grep -oE '\bsightline_[a-z_]+' | sort)
