using System.Numerics;

namespace Sightline.Samples;

/// <summary>
/// A thief crosses a hall in the shadow of a rolling cart, and digs into the vault. The guard then runs to the noise. Positions
/// are kept in single precision, as an engine keeps them.
/// </summary>
internal sealed class Stealth
{
    private const double BodyRadius = 0.3;
    private const float Stride = 0.1f;
    private const int MostFrames = 1000;

    private static readonly string[] Level =
    [
        "################",
        "#..........#...#",
        "#..........#...#",
        "#..........#...#",
        "#..........#...#",
        "#..........#...#",
        "#..........#...#",
        "################",
    ];

    private static readonly TileLayout Layout = new(Level[0].Length, Level.Length);
    private static readonly ViewLimits Cone = new() { Range = 9, Heading = Math.PI / 2, FieldOfView = 2 * Math.PI / 3 };
    private static readonly ViewLimits Lantern = new() { Range = 5 };
    private static readonly Vector2 Loot = new(14, 2);

    private readonly Scene built = new SceneBuilder().AddTiles(Layout.Columns, Layout.Rows, (x, y) => Level[y][x] != '#').Build();
    private readonly LiveScene live;

    // Made once and refilled every frame, so that the loop makes no garbage.
    private readonly VisibleRegion view = new();
    private readonly Route route = new();
    private readonly bool[] known = new bool[Layout.Columns * Layout.Rows];

    private Vector2 guard = new(6, 1.5f);
    private Vector2 thief;
    private Vector2 cart;

    private Stealth() => live = new LiveScene(built);

    private int KnownInVault => known.Where((isKnown, i) => isKnown && i % Layout.Columns is > 11 and < 15
        && Level[i / Layout.Columns][i % Layout.Columns] == '.').Count();

    public static void Run()
    {
        Stealth level = new();
        level.Sneak();
        level.BreakIn();
        level.Chase();
    }

    private void Sneak()
    {
        bool isSpotted = false, isSpottedWithNoCart = false;
        for (int frame = 0; frame <= 60; frame++)
        {
            // First everything moves. Then any number of threads may ask.
            cart = new Vector2(3 + (frame * Stride), 4.5f);
            thief = guard + ((cart - guard) * 1.35f);
            SetBox("cart", cart, new Vector2(1, 0.5f));
            SetBox("guard", guard, new Vector2(0.2f));

            // The guard casts a shadow too, and so must look out of its own hull.
            live.View(guard, view, Cone, ignore: "guard");
            isSpotted |= view.Touches(thief, BodyRadius);
            isSpottedWithNoCart |= built.TryView(guard, view, Cone) && view.Touches(thief, BodyRadius);
            LiftFog();
        }

        Report.Check("Stealth: behind the cart, the thief is spotted", isSpotted, false);
        Report.Check("Stealth: with no cart, the thief would be", isSpottedWithNoCart, true);
        Report.Check("Stealth: tiles of the vault that the thief knows", KnownInVault, 0);
    }

    private void BreakIn()
    {
        Walker body = new(live, BodyRadius);
        Report.Check("Stealth: there is a way to the loot", body.TryShortestPath(thief, Loot, route), false);

        live.SetTile(11, 5, isFree: true);
        for (int frame = 0; frame < MostFrames && thief != Loot; frame++)
        {
            thief = Step(body, thief, Loot);
            LiftFog();
        }

        Report.Check("Stealth: after digging, the thief gets there", thief == Loot, true);
        Report.Check("Stealth: tiles of the vault that the thief now knows", KnownInVault, 18);
        for (int y = 0; y < Layout.Rows; y++)
            Console.WriteLine(string.Concat(Level[y].Select((_, x) => Glyph(x, y))));
    }

    private void Chase()
    {
        Walker body = new(live, BodyRadius, ignore: "guard");
        double closest = double.PositiveInfinity;
        bool isSpotted = false;
        for (int frame = 0; frame < MostFrames && !isSpotted; frame++)
        {
            // The cart rolls back across the guard's way, so the guard plans again every frame.
            cart.X -= 0.02f;
            SetBox("cart", cart, new Vector2(1, 0.5f));
            guard = Step(body, guard, thief);
            SetBox("guard", guard, new Vector2(0.2f));

            closest = Math.Min(closest, live.DistanceToWall(guard, ignore: "guard"));
            isSpotted = live.Sees(guard, thief, ignore: "guard");
        }

        Report.Check("Stealth: the guard finds the thief", isSpotted && guard.X > 11, true);
        Report.Check("Stealth: the nearest that the guard came to a wall or the cart", closest, BodyRadius, 0.01);
    }

    // One stride along the shortest way. A mover may have run into the body, so the way starts from where it fits.
    private Vector2 Step(Walker body, Vector2 position, Vector2 goal) =>
        body.TryPathTowards(body.NearestFit(position), goal, route) ? route.PointAt(Stride).ToVector2() : position;

    private void SetBox(string id, Vector2 centre, Vector2 half) =>
        live.Set(id, [centre - half, centre + (half with { Y = -half.Y }), centre + half, centre + (half with { X = -half.X })]);

    private void LiftFog()
    {
        live.View(thief, view, Lantern);
        view.FillTiles(known, Layout, true, withWalls: true);
    }

    private char Glyph(int x, int y) => !known[(y * Layout.Columns) + x] ? ' ' : live.IsTileFree(x, y) ? '.' : '#';
}
