using Sightline;
using Sightline.IO;

Map map = Map.Load("room.wkt");
Point2 eye = new(1, 1);
VisibleRegion view = map.ToScene().View(eye);
double unprepared = map.Floors[0].Shape.View(eye).Area;
Console.WriteLine(FormattableString.Invariant(
    $"scene {view.Area:0.###}, polygon {unprepared:0.###}, exported {view.ToGeometry().Area:0.###}"));
