# Compiles the last release's manual against that release, and runs the program with today's libraries. It must print the same.
source .ci/common.sh

use_packages_of "$WORK/released" "$WORK/old-user"
build_examples "$WORK/released"
cp -r "$WORK/user/examples/out" upgraded
cp out/Examples.dll upgraded
cmp upgraded/Sightline.dll "$ROOT/src/Sightline/bin/Release/net10.0/Sightline.dll"

# The last digits of a rounded result may change.
rounded() { dotnet "$1/Examples.dll" | perl -pe 's/\d+\.\d{7,}/sprintf "%.6g", $&/ge'; }
rounded out >before.txt
rounded upgraded >after.txt
diff before.txt after.txt
echo "$(wc -l <after.txt) lines agree"

# Libraries compiled for .NET Standard, in C# 8 and against the last release, run inside a .NET 10 program.
use_packages_of "$ROOT" "$WORK/user"
cp -r "$ROOT/.ci/consumers/game" .
SightlineVersion=$VERSION ReleasedDll=$WORK/released/src/Sightline/bin/Release/netstandard2.1/Sightline.dll \
  dotnet build game/Server -o game/out -v:q
cmp game/out/Sightline.dll "$ROOT/src/Sightline/bin/Release/net10.0/Sightline.dll"
expect 'door 6.2832, window 3.1416' dotnet game/out/Server.dll
