using System.Text.Json;
using System.Xml.Linq;
using Sightline.IO;

namespace Sightline.Tool.Tests.Writing;

public class RegionWritingTests
{
    private static readonly Polygon2 Room = Wkt.Polygon("POLYGON ((0 0, 12 0, 12 10, 0 10, 0 0), (4 4, 4 6, 8 6, 8 4, 4 4))");
    private static readonly Scene Scene = new SceneBuilder().AddFloor(Room).Build();

    [Fact]
    public void PolygonsConvertBothWays() => Assert.Equal(Wkt.Write(Room), Wkt.Write(Room.ToGeometry().ToPolygon2()));

    [Fact]
    public void ARegionIsWrittenInEachFormat()
    {
        var view = Scene.View(new Point2(5, 4));
        Assert.True(Wkt.Read(view.ToWkt()).EqualsTopologically(Wkt.Read("POLYGON ((0 0, 12 0, 12 4, 0 4, 0 0))")));
        Assert.Equal(48, view.ToGeometry().Area);
        var feature = JsonElement.Parse(view.ToGeoJson()).GetProperty("features")[0];
        Assert.Equal(48, feature.GetProperty("properties").GetProperty("area").GetDouble());
        Assert.All([view.ToSvg(Scene), view.ToSvg(Room)], svg =>
            Assert.Single(XDocument.Parse(svg).Descendants(), element => element.Name.LocalName == "circle"));
    }

    [Fact]
    public void ViewsAmongCrossingWallsAreValidAndKeepTheirArea()
    {
        var random = new Random(5);
        for (int round = 0; round < 150; round++)
        {
            // Thirds and a far origin make every crossing and shadow corner round.
            double origin = round % 2 * 1e6;
            Point2 Next() => new(origin + (random.Next(7) / 3.0), origin + (random.Next(7) / 3.0));
            var builder = new SceneBuilder();
            for (int i = 0; i < 8; i++)
                builder.AddWall(Next(), Next());

            var scene = builder.Build();
            for (int i = 0; i < 10; i++)
            {
                var view = scene.View(Next());
                var geometry = Wkt.Read(view.ToWkt());
                Assert.True(geometry.IsValid, geometry.ToString());
                Assert.Equal(view.Area, geometry.Area, 1e-8);
            }
        }
    }
}
