using Sightline.Analysis;
using Sightline.Geometry;
using Sightline.Mesh;
using Sightline.Scenes;
using static System.FormattableString;

namespace Sightline;

/// <summary>A scene's free space, or as much as one can walk to from a point, and the grids of cells on it.</summary>
/// <remarks>Doors count as they stood when the area was made. It is immutable, and safe to share between threads.</remarks>
/// <example>
/// <code>
/// var floor = new WalkableArea(scene, inside: new Point2(2, 3));
/// foreach (Point2 cell in floor.Cells(0.25))
///     Console.WriteLine(cell);
/// </code>
/// </example>
public sealed class WalkableArea
{
    /// <summary>The most cells that a grid may have, going by <see cref="EstimateCells"/>.</summary>
    public static long MaxCells => 1_000_000_000;

    // A step below this share of the coordinates would be spoiled by their rounding.
    private const double FinestShare = 1e-13;

    private readonly SceneMesh scene;
    private readonly DoorState? doors;
    private readonly Footprint footprint;
    private readonly Box2? clip;

    /// <summary>Finds the area, in time proportional to the scene's size.</summary>
    /// <param name="scene">The plan.</param>
    /// <param name="inside">Keeps only what can be reached on foot from here: through open doors, but no window or joint.</param>
    /// <param name="doors">The doors' state, or null for the one that they were built with.</param>
    /// <param name="bounds">
    /// Keeps only what is in this box. Without one, a grid on the open plane covers the scene's bounds.
    /// </param>
    /// <exception cref="ArgumentException">The point is not free or is between two rooms, or the box is not legal.</exception>
    public WalkableArea(Scene scene, Point2? inside = null, DoorState? doors = null, Box2? bounds = null)
    {
        Require.NotNull(scene, nameof(scene)).Check(doors);
        new ViewLimits { Bounds = bounds }.Check();

        (this.scene, this.doors, clip) = (scene.Mesh, doors?.Snapshot(), bounds);
        footprint = new Footprint(scene.Mesh, inside, doors, bounds);
    }

    /// <summary>A box round all the cells of any grid.</summary>
    public Box2 Bounds => footprint.Bounds;

    /// <summary>False when it takes in the open plane round the walls. If a point was given, a gap lets it out.</summary>
    public bool IsEnclosed => footprint.IsEnclosed;

    internal SceneMesh Mesh => scene;

    /// <summary>Which of the scene's triangles it has.</summary>
    internal bool[] Triangles => footprint.Triangles;

    /// <summary>The box that cuts those triangles, if one may.</summary>
    internal Box2? Clip => IsEnclosed ? clip : Bounds;

    /// <summary>Whether a point is in the area and on no wall. An open door is not a wall. It never throws.</summary>
    public bool Contains(Point2 point) =>
        point.IsLegal && clip?.Contains(point) != false && scene.TryLocate(point, out Place place) && Holds(place);

    /// <summary>The area's points at multiples of a step, by rising y and then x, in constant memory.</summary>
    /// <remarks>The multiples are those that one would write: with a step of 0.1, the third is 0.3.</remarks>
    /// <exception cref="ArgumentException">
    /// The step is not positive, or is too fine; the message names one that would do.
    /// </exception>
    public IEnumerable<Point2> Cells(double step)
    {
        if (EstimateCells(step) > MaxCells || step < FinestStep)
        {
            string cause = step < FinestStep
                ? "is too fine for coordinates of this size"
                : Invariant($"gives more than {MaxCells:N0} cells");
            throw new ArgumentException(Invariant($"A step of {step} {cause}; a step of {EstimateStep(MaxCells)} would do."));
        }

        return Scan(new GridAxis(step));
    }

    /// <summary>About how many cells a grid has, worked out at once from the area.</summary>
    /// <exception cref="ArgumentException">The step is not positive and finite.</exception>
    public double EstimateCells(double step) => step > 0 && step <= Point2.MaxCoordinate
        ? Math.Max(footprint.Area / step / step, Math.Max(Bounds.Width, Bounds.Height) / step)
        : throw new ArgumentException(
            Invariant($"The grid's step must be greater than 0 and at most {Point2.MaxCoordinate:0e0}, but is {step}."));

    /// <summary>
    /// A step of two digits, close to the finest whose grid has at most this many cells. It counts them to be sure.
    /// </summary>
    /// <exception cref="ArgumentException">The number is not from 1 to <see cref="MaxCells"/>.</exception>
    public double StepFor(int cells)
    {
        if (cells < 1 || cells > MaxCells)
            throw new ArgumentOutOfRangeException(nameof(cells), Invariant($"A grid has 1 to {MaxCells:N0} cells, not {cells}."));

        double step = EstimateStep(cells);
        while (Cells(step).Skip(cells).Any())
            step = RoundUp(step);
        return step;
    }

    internal static bool IsOnWall(SceneMesh scene, Place place, DoorState? doors)
    {
        if (place.Kind == PlaceKind.Inside)
            return false;

        int rim = place.FirstRim;
        do
        {
            if (place.SpokeTo(scene.Triangles, rim) is >= 0 and int spoke
                && Math.Max(scene.WalkBlocker(spoke, doors), scene.EdgeOnWall(spoke, doors)) != SceneMesh.NoWall)
            {
                return true;
            }

            rim = place.NextRim(scene.Triangles, rim);
        }
        while (rim != place.FirstRim);
        return false;
    }

    private double FinestStep => FinestShare * Math.Max(
        Math.Max(Math.Abs(Bounds.Min.X), Math.Abs(Bounds.Max.X)), Math.Max(Math.Abs(Bounds.Min.Y), Math.Abs(Bounds.Max.Y)));

    // The next number of two significant digits above this one.
    private static double RoundUp(double step)
    {
        int exponent = (int)Math.Floor(Math.Log10(step) + 1e-9) - 1;
        double digits = Math.Floor((step / Math.Pow(10, exponent)) + 1e-6) + 1;
        return double.Parse(Invariant($"{digits}e{exponent}"), System.Globalization.CultureInfo.InvariantCulture);
    }

    private double EstimateStep(double cells)
    {
        double step =
            Math.Max(Math.Max(Math.Sqrt(footprint.Area / cells), Math.Max(Bounds.Width, Bounds.Height) / cells), FinestStep);
        return step > 0 ? RoundUp(step) : 1;
    }

    private bool Holds(Place place) => footprint.Has(place.Edge) && !IsOnWall(scene, place, doors);

    private IEnumerable<Point2> Scan(GridAxis axis)
    {
        (long firstColumn, long lastColumn) = axis.Within(Bounds.Min.X, Bounds.Max.X);
        (long firstRow, long lastRow) = axis.Within(Bounds.Min.Y, Bounds.Max.Y);
        for (long row = firstRow; row <= lastRow; row++)
        {
            double y = axis[row];
            for (long column = firstColumn; column <= lastColumn;)
            {
                bool isKept = scene.TryLocate(new Point2(axis[column], y), out Place place) && Holds(place);
                long end = column + (place.Kind == PlaceKind.Inside ? RunInTriangle(place.Edge, axis, column, lastColumn, y) : 1);
                for (; isKept && column < end; column++)
                    yield return new Point2(axis[column], y);
                column = end;
            }
        }
    }

    // How many cells from this one surely share its triangle. The last is left out, since it may be on a wall that was bent.
    private long RunInTriangle(int edge, GridAxis axis, long column, long lastColumn, double y)
    {
        Triangulation mesh = scene.Triangles;
        Point2 a = mesh.Start(edge), b = mesh.End(edge), c = mesh.Start(Triangulation.Previous(edge));
        long run = 1;
        while (column + (2 * run) <= lastColumn)
        {
            Point2 probe = new(axis[column + (2 * run)], y);
            if (Predicates.Orient(probe, a, b) <= 0 || Predicates.Orient(probe, b, c) <= 0 || Predicates.Orient(probe, c, a) <= 0)
                break;
            run *= 2;
        }

        return run;
    }
}
