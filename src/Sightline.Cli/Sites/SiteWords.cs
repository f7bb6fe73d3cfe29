namespace Sightline.Cli.Sites;

/// <summary>How messages and summaries speak of a map, its units and its places.</summary>
internal static class SiteWords
{
    /// <summary>A point this many times the map's size away from it is more likely a slip than meant.</summary>
    private const double FarOff = 20;

    // In the order of WallKind.
    private static readonly string[] WallNouns = ["wall", "door", "window", "one-way wall", "curtain"];

    extension(Site site)
    {
        public string FileName => Path.GetFileName(site.Map.Name);

        /// <summary>What follows a length in a summary, if the file says. A drawing's units are too often wrong.</summary>
        public string LengthUnit => site.Map.Format is MapFormat.Dxf or MapFormat.Svg ? "" : site.Map.Units ?? "";

        public string AreaUnit => site.LengthUnit == "" || site.Map.Format is MapFormat.UniversalVtt or MapFormat.MovingAi
            ? site.LengthUnit
            : "square " + site.LengthUnit;

        /// <summary>A point of the plane as a person would type it.</summary>
        public string Place(Point2 planar) => Readable.Point(site.ToFile(planar));

        /// <summary>Such as "(1,2) to (3,4)", or one point for a segment of no length.</summary>
        public string Place(Segment2 source) => source.Start == source.End
            ? $"({site.Place(source.Start)})"
            : $"({site.Place(source.Start)}) to ({site.Place(source.End)})";

        /// <summary>What is wrong with a point that <c>--inside</c> leaves out.</summary>
        public string OffFloor =>
            $"is off the floor: it cannot be reached from {site.Place(site.Layout.Inside ?? default)} (--inside)";

        /// <summary>
        /// Whether a point of the plane is far from a map that has no floor, where nothing else would refuse it.
        /// </summary>
        public bool IsFarOff(Point2 planar)
        {
            if (site.Map.Bounds.Contains(planar))
                return false;

            (Point2 min, Point2 max) = site.Map.Bounds;
            double reach = FarOff * min.DistanceTo(max);
            return site.Map.Floors.Count == 0 && planar.DistanceTo(min) > reach && planar.DistanceTo(max) > reach;
        }

        /// <summary>How a warning about points that are far off ends.</summary>
        public string FarOffAdvice() =>
            $"far from the map, which spans {site.Place(site.Map.Bounds.Min)} to {site.Place(site.Map.Bounds.Max)}. " +
            (site.Map.Coordinates.IsLonLat
                ? "Longitude comes first, then latitude."
                : "Give points in the file's own coordinates, x first.");

        /// <summary>An error's message, with its places in the file's coordinates.</summary>
        public string Explain(ArgumentException error)
        {
            string message = error is GeometryException placed && site.Map.Coordinates.IsLonLat
                ? placed.Describe(point => $"({site.Place(point).Replace(",", ", ", StringComparison.Ordinal)})")
                : error.Message;
            return message.Replace($" (Parameter '{error.ParamName}')", "", StringComparison.Ordinal);
        }

        /// <summary>Such as "1 floor, 3 obstacles, 2 doors".</summary>
        public string Contents()
        {
            Map map = site.Map;
            int[] walls = new int[WallNouns.Length];
            foreach (Wall wall in map.Walls)
                walls[(int)wall.Kind]++;

            int[] counts = [map.Floors.Count, map.Floors.Sum(floor => floor.Shape.HoleCount), map.Obstacles.Count, .. walls];
            string[] nouns = ["floor", "hole", "obstacle", .. WallNouns];
            return string.Join(
                ", ", counts.Select((count, i) => count > 0 ? Readable.Count(count, nouns[i]) : null).OfType<string>());
        }

        /// <summary>The first few of the doors' ids, parted by commas.</summary>
        public string DoorIds() =>
            Readable.List(site.Map.Walls.Where(wall => wall.Kind == WallKind.Door).Select(wall => wall.Id));
    }
}
