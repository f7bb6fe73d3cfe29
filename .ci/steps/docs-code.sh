# Compiles the manual's csharp blocks against the packages, in one project, and runs each beside a copy of the samples.
source .ci/common.sh

use_packages_of "$ROOT" "$WORK/user"
mkdir -p examples/samples
cp -r "$ROOT/samples/maps" examples/samples
cd examples || exit 1

cat >Examples.csproj <<XML
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net10.0</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <Nullable>enable</Nullable>
    <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
    <NuGetAudit>false</NuGetAudit>
  </PropertyGroup>
  <ItemGroup>
    <PackageReference Include="Sightline.IO" Version="$VERSION" />
  </ItemGroup>
</Project>
XML

mapfile -t files < <(pages | sed "s|^|$ROOT/|")
awk -f "$ROOT/.ci/examples.awk" "${files[@]}"
dotnet build -o out -v:q
expect_fresh Sightline Sightline.IO
dotnet out/Examples.dll >/dev/null
