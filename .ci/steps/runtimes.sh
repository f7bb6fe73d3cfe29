# One program uses the packed library on .NET, on Mono (the netstandard2.0 build) and with NativeAOT.
# All must agree, and no call of a game's frame may allocate.
source .ci/common.sh

use_packages_of "$ROOT" "$WORK/user"
for runtime in jit mono aot; do
  mkdir "$runtime"
  cp "$ROOT"/.ci/consumers/{Areas.*,Frames.cs} "$runtime"
done
export SightlineVersion=$VERSION
AreasTarget=net10.0 dotnet build jit -c Release -o jit/out -v:q
AreasTarget=netstandard2.0 dotnet build mono -c Release -o mono/out -v:q
AreasTarget=net10.0 dotnet publish aot -p:PublishAot=true -p:StripSymbols=false -o aot/out -v:q
expect_fresh Sightline
cmp mono/out/Sightline.dll "$NUGET_PACKAGES/sightline/$VERSION/lib/netstandard2.0/Sightline.dll"

dotnet jit/out/Areas.dll >jit.txt
mono mono/out/Areas.dll >mono.txt
aot/out/Areas >aot.txt
expect 'ell 4.4' head -1 jit.txt
expect 'garbage-view ' cat jit.txt
awk '/^garbage/ && $2 != 0 { print FILENAME ": " $0; wrong++ } END { exit (wrong > 0) }' jit.txt mono.txt aot.txt

# Sums may be taken in another order, or fused, where there are vector instructions.
for runtime in mono aot; do
  paste jit.txt "$runtime.txt" | awk -v runtime="$runtime" '
    $1 != $3 || $2 $4 ~ /[NI]/ || ($2 - $4) ^ 2 > (1e-12 * $2) ^ 2 { print runtime " differs: " $0; wrong++ }
    END { print runtime ": " NR - wrong " of " NR " answers agree with .NET"; exit (wrong > 0) }'
done
