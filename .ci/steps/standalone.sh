# Builds the tool with its own runtime, and runs it from the zip file with no .NET.
source .ci/common.sh

rm -f artifacts/sightline-*.zip
dotnet msbuild src/Sightline.Cli -t:Standalone -warnaserror -v:q
unzip -q artifacts/sightline-*.zip -d "$WORK/standalone"
cd "$WORK"/standalone/sightline-* || exit 1

# A program that needs .NET would find it off the path too, so the loader lists what is really used.
without_dotnet LD_DEBUG=files LD_DEBUG_OUTPUT=loaded ./sightline view samples/maps/gallery.geojson --from 13,8.2 -o view.png
expect libSkiaSharp cat loaded.*
if grep -E 'libhostfxr|libcoreclr' loaded.*; then fail "The tool loaded an installed runtime."; fi
expect PNG head -c 4 view.png

echo 'POLYGON ((0 0, 10 0, 10 10, 6 10, 6 4, 0 4, 0 0))' >room.wkt
expect $'\n1,1,44.8,' without_dotnet ./sightline view room.wkt --from 1,1 --format csv
expect lower_bound without_dotnet ./sightline place samples/maps/cave.wkt --on vertices --format csv
expect 'Permission is hereby granted' cat third-party-notices/Microsoft.NETCore.App/LICENSE.TXT
