using System.Xml.Linq;

namespace Sightline.Tool.Tests.Commands;

public sealed class CoverCommandTests : IDisposable
{
    private const string Room = "POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0))";
    private const string TwoRooms = $"GEOMETRYCOLLECTION ({Room}, LINESTRING (4 0, 4 10))";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [CorpusFact]
    public void TheCorpusCasesHold() => CorpusCases.Check("cover");

    [Fact]
    public void CountsAddUpToTheFloor()
    {
        var run = Cover(Room, "x,y,heading,fov\n0,0,22.5,45\n10,0,157.5,45\n", "--depth 3 --format csv");
        Assert.Equal([0, 1, 2, 3], run.Numbers("seen_by"));
        Assert.Equal([25, 50, 25, 0], run.Numbers("area"));
        Assert.Equal([0.25, 0.5, 0.25, 0], run.Numbers("share"));
    }

    [Theory]
    [InlineData("view")]
    [InlineData("field")]
    [InlineData("cover --by viewer")]
    public void ARowsOwnLimitsWinOverTheFlagsAndAreRepeated(string command)
    {
        string points = scratch.Write("p.csv", "x,y,Heading (deg),fov,range,model\n5,5,90,180,1,a\n5,5,,,,b\n5,5,,360,3,c\n");
        var run = ToolRun.On(Room, command + " --heading 45 --fov 90 --range 2 --format csv --points", points);
        Assert.Equal([0.5, 1, 9], run.Numbers("area").Select(area => Math.Round(area / Math.PI, 9)));
        Assert.Equal([90, 45, 45], run.Numbers(command.Contains("cover") ? "heading" : "Heading (deg)"));
        Assert.Equal([180, 90, 360], run.Numbers("fov"));
        Assert.Equal([1, 2, 3], run.Numbers("range"));
        Assert.Equal(["a", "b", "c"], run.Rows.Select(row => row["model"]));
    }

    [Theory]
    [InlineData("heading,Field of View", "'Field of View' limits no view. To use it, name it fov")]
    [InlineData("azimuth_deg,fov", "'azimuth_deg' limits no view. To use it, name it heading, in degrees from +x")]
    [InlineData("height,max range", "name it range")]
    [InlineData("range,range", "several columns named 'range'")]
    [InlineData("heading (rad),fov", "in radians")]
    public void ALimitUnderAnotherNameIsNotPassedOverInSilence(string names, string message) =>
        Assert.Contains(message, Cover(Room, $"x,y,{names}\n5,5,1,2\n", "--format csv").Error);

    [Fact]
    public void AUnitMayFollowALimitsName()
    {
        ToolRun run = Cover(Room, "x,y,heading_deg,fov_deg,range_m,company,vfov\n5,5,0,90,2,a,9\n", "--by viewer --format csv");
        Expect.Close(Math.PI, run.Number("area"));
        Assert.Equal("", run.Error);
    }

    [Fact]
    public void AHeadingFlagMayTakeItsFieldOfViewFromTheFile()
    {
        Assert.Equal(0, Cover(Room, "x,y,fov\n0,0,90\n", "--heading 45 --format csv").Numbers("area")[0]);
        Cover(Room, "x,y\n0,0\n", "--heading 45").Failed(2, "--heading needs --fov");
        Assert.Contains("faces +x", Cover(Room, "x,y,fov\n0,0,90\n", "--format csv").Error);
    }

    [Fact]
    public void AViewerOnAThinWallLooksFromTheSideThatItFaces() =>
        Assert.Equal(
            [40, 60], Cover(TwoRooms, "x,y,heading,fov\n4,5,180,360\n4,5,0,200\n", "--by viewer --format csv").Numbers("area"));

    [Theory]
    [InlineData("x,y,heading,fov\n0,0,45,90\n4,10,-45,90\n")]
    [InlineData("x,y,heading,fov\n4,3,180,180\n4,3,0,180\n")]
    [InlineData("x,y,heading,fov\n4,0,135,100\n4,0,45,360\n")]
    public void CamerasOnThinWallsLeaveExactlyNothingOfTheirRooms(string points)
    {
        const string Walls = "MULTILINESTRING ((0 0, 10 0, 10 10, 0 10, 0 0), (4 0, 4 10))";
        Assert.Equal([0, 100, 0], Cover(Walls, points, "--bounds 0,0:10,10 --format csv").Numbers("area"));
        Assert.Equal(
            [10, 10, 10, 10, 10], Cover(Walls, points, "--bounds 0,0:10,10 --by object --format csv").Numbers("seen_length"));
    }

    [Fact]
    public void TheSummaryLeadsWithTheShareTheBlindSpotsAndTheRedundant()
    {
        var lines = Cover(TwoRooms, "name,x,y\nhall,5,5\nspare,6,6\n", "--range 99").Succeeded().Lines[1..];
        Assert.Equal("seen         60% of the floor: 60 of 100", lines[1]);
        Assert.Equal("blind spots  1, with an area of 40", lines[2]);
        Assert.Equal("redundant    hall, spare", lines[4]);
        Assert.Contains("perhaps not all at once", lines[5]);
    }

    [Fact]
    public void AllIsSeenOnlyWhenNothingIsLeft()
    {
        Assert.Contains("100% of the floor", Cover(Room, "x,y,heading,fov\n0,0,45,90\n", "--depth 1").Output);
        Assert.Contains("over 99.9% of the floor", Cover(Room, "x,y,heading,fov\n0,0,45,89.999999999\n", "--depth 1").Output);
    }

    [Fact]
    public void BadRowsAreNamedLeftOutAndCounted()
    {
        const string Points =
            "x,y,heading,fov,range\n5,5,0,90,\n5,5,north,90,\n5,5,0,400,\n5,5,0,90,-1\n50,5,0,90,\nfive,5,0,90,\n";
        var run = Cover(Room, Points, "--depth 1").Succeeded();
        Assert.All(
            ["line 3: In column 'heading'", "line 4: In column 'fov'", "line 5: In column 'range'", "line 6: The point (50, 5)",
                "line 7"],
            phrase => Assert.Contains(phrase, run.Error));
        Assert.Contains("1, and 5 left out", run.Output);
        Assert.Equal([25, .. Enumerable.Repeat(double.NaN, 5)], Cover(Room, Points, "--by viewer --format csv").Numbers("area"));
        Assert.Contains(
            "line 4: In column 'fov'", ToolRun.On(Room, "view --format csv --points", scratch.Write("v.csv", Points)).Error);
        Cover(Room, "x,y\n50,5\n", "--format csv").Failed(1, "line 2", "no viewer that can be used");
    }

    [Fact]
    public void AMapWithNoFloorSaysWhatToAdd()
    {
        const string Walls = "LINESTRING (0 0, 10 0, 10 10, 0 10, 0 0)";
        Cover(Walls, "x,y\n5,5\n", "--range 2").Failed(2, "has no floor", "--inside X,Y", "--bounds X,Y:X,Y");
        Assert.Equal([0, 100, 0], Cover(Walls, "x,y\n5,5\n", "--inside 1,1 --format csv").Numbers("area"));
        Assert.Equal([100, 100, 0], Cover(Walls, "x,y\n5,5\n", "--bounds 0,0:20,10 --format csv").Numbers("area"));
        Assert.Contains("No walls close round 1,1", Cover("LINESTRING (0 0, 10 0, 10 10)", "x,y\n5,5\n", "--inside 1,1").Error);
        Assert.Contains("sees none of it", Cover(Walls, "x,y\n5,5\n11,5\n", "--inside 1,1").Error);
    }

    [Theory]
    [InlineData("Camera,x,y,Notes\nwest,1,1,high\neast,9,9,low\n", "west east")]
    [InlineData("Camera no.,Location,x,y\n101,hall,1,1\n102,hall,9,9\n", "101 102")]
    [InlineData("Cam #,x,y,model\nC1,1,1,dome\n,9,9,dome\n", "C1 2")]
    [InlineData("Camera,x,y,Notes\ndome,1,1,high\ndome,9,9,low\n", "1 2")]
    [InlineData("Camera,name,x,y\ndome,a,1,1\nbullet,b,9,9\n", "a b")]
    public void ACameraColumnNamesTheRowsUnlessItRepeats(string points, string ids) =>
        Assert.Equal(ids.Split(' '), Cover(Room, points, "--by viewer --format csv").Rows.Select(row => row["id"]));

    [Fact]
    public void ARowOfTotalsIsNoCamera()
    {
        ToolRun run = Cover(Room, "name,x,y,range\na,1,2,1\nb,3,4,1\nTotal,4,6,2\n", "--format svg");
        Assert.Contains("line 4: This row holds the totals", run.Error);
        Assert.Contains("2 viewers · floor 100 · 1 viewer left out", run.Output);
        Assert.Equal("", Cover(Room, "name,x,y\nShell,1,2\nTotal,4,6\n", "--format csv").Error);
    }

    [Fact]
    public void AFloorThatEndsAtAShutDoorSaysSo()
    {
        const string Map = """
            {"type":"FeatureCollection","features":[
            {"type":"Feature","geometry":{"type":"Polygon","coordinates":[[[0,0],[10,0],[10,10],[0,10],[0,0]]]}},
            {"type":"Feature","properties":{"kind":"door","id":"store"},
             "geometry":{"type":"LineString","coordinates":[[4,0],[4,10]]}},
            {"type":"Feature","properties":{"kind":"door","id":"screen"},
             "geometry":{"type":"LineString","coordinates":[[2,4],[2,6]]}}]}
            """;
        const string Points = "x,y\n1,1\n9,9\n";
        string shut = Cover(Map, Points, "--inside 1,1").Error;
        Assert.Contains("The floor ends at 1 shut door: store.", shut);
        Assert.Contains("A shut door is in the way", shut);
        Assert.DoesNotContain("--snap", shut);
        Assert.DoesNotContain("shut door", Cover(Map, Points, "--inside 1,1 --doors open").Error);
        Assert.DoesNotContain("floor ends", Cover(Map, Points, "--inside 1,1 --doors closed").Error);
        Assert.Contains("floor ends", ToolRun.On(Map, "place --on vertices --inside 1,1").Error);
    }

    [Fact]
    public void PixelsAndADensityGiveARange()
    {
        const string Points = "x,y,heading,fov,range,pixels\n0,0,45,90,,2000\n0,0,45,90,3,2000\n5,5,0,360,,3000\n5,5,0,90,,\n";
        var run = Cover(Room, Points, "--density 125 --by viewer --format csv");
        Assert.Equal([8, 3, Math.Round(12 / Math.PI, 9), double.NaN], run.Numbers("range").Select(range => Math.Round(range, 9)));
        Assert.Equal(16 * Math.PI, run.Numbers("area")[0], 9);
        Assert.Contains("1 row with no pixels", run.Error);
        Cover(Room, "x,y\n1,1\n", "--density 125").Failed(1, "pixels column");
        Cover(Room, "x;y;pixels\n1;1;1.920\n", "--density 125").Failed(1, "line 2", "no thousands separator");
    }

    [Fact]
    public void WhatACameraMissesOfItsOwnSlantedWallIsNoBlindSpot()
    {
        const string Turned = "POLYGON ((0 0, 9 3, 6 12, -3 9, 0 0))";
        Assert.All([0.3, 0.9, 2.1, 3.3, 6.9], x => Assert.Contains(
            "blind spots  none",
            Cover(Turned, FormattableString.Invariant($"x,y\n{x},{x / 3:F1}\n"), "--heading 108.434948822922 --fov 180").Output));
    }

    [Fact]
    public void ObjectsKnowHowMuchOfThemIsSeenAndByWhom()
    {
        const string Map = """
            {"type":"FeatureCollection","features":[
            {"type":"Feature","id":"shed","geometry":{"type":"Polygon","coordinates":[[[2,2],[4,2],[4,4],[2,4],[2,2]]]}},
            {"type":"Feature","id":"hut","geometry":{"type":"Polygon","coordinates":[[[6,2.9],[6.2,2.9],[6.2,3.1],[6,3.1],[6,2.9]]]}}]}
            """;
        var run = Cover(Map, "id,x,y\na,0,3\nb,1,1\n",
            "--polygons obstacles --coordinates planar --bounds 0,0:9,9 --range 4 --by object --format csv");
        Assert.Equal(["shed,3,2,8,4,2,\"a;b\"", "hut,0,0,"],
            run.Rows.Select(row => string.Join(',', row.Values.Where(cell => !cell.Contains('.')))));
    }

    [Fact]
    public void RoutesAreViewersToo()
    {
        var run = Cover(Room, "x,y\n5,5\n", "--along 3,5:7,5 --range 1 --by viewer --format csv");
        Assert.Equal(["1", "route 1"], run.Rows.Select(row => row["id"]));
        Assert.Equal([0, 8], run.Numbers("only_area").Select(area => Math.Round(area, 6)));
    }

    [Fact]
    public void ADrawingHasALayerForEachClassAndAPictureALegend()
    {
        const string Points = "name,x,y,heading,fov\nA<1>,0,0,22.5,45\nB,10,0,157.5,45\n";
        string drawing = Cover(Room, Points, "--format dxf").Succeeded().Output,
            picture = Cover(Room, Points, "--format svg").Output;
        Assert.All(
            ["blind", "seen-by-1", "seen-by-2-or-more", "viewers"], layer => Assert.Contains("sightline-" + layer, drawing));
        Assert.All([">blind<", ">seen by 2 or more<", ">outdoors<", "A&lt;1&gt;", "75% of the floor"],
            text => Assert.Contains(text, picture));
    }

    [Theory]
    [InlineData("5.01")]
    [InlineData("5.3")]
    public void CamerasBackToBackHaveTheirNamesOnTheirOwnSides(string east)
    {
        string points = $"name,x,y,heading,fov\nwest,5,5,180,90\neast,{east},5,0,90\n";
        XElement[] marks = [.. XDocument.Parse(Cover(Room, points, "--format svg").Succeeded().Output).Descendants()];
        XElement Name(string name) => marks.Last(mark => mark.Name.LocalName == "text" && mark.Value == name);
        Assert.Equal("end", (string)Name("west").Attribute("text-anchor"));
        Assert.Null(Name("east").Attribute("text-anchor"));
    }

    private ToolRun Cover(string map, string points, string flags) =>
        ToolRun.On(map, $"cover {flags} --points", scratch.Write("points.csv", points));
}
