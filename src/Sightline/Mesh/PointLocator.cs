namespace Sightline.Mesh;

/// <summary>
/// Finds points in a mesh by a short walk from the triangle under a grid cell's centre. A crowded cell has a finer grid
/// of its own, so uneven maps stay fast.
/// </summary>
internal sealed class PointLocator
{
    private const int CrowdedCell = 64;
    private const int DeepestGrid = 4;

    // Among long thin triangles a seed may stay short of its cell's centre; that keeps the build linear.
    private const int SeedSteps = 16;

    private readonly Triangulation mesh;
    private readonly Grid top;

    public PointLocator(Triangulation mesh)
    {
        this.mesh = mesh;
        int[] vertices = new int[mesh.VertexCount - Triangulation.FrameVertices];
        for (int i = 0; i < vertices.Length; i++)
            vertices[i] = i + Triangulation.FrameVertices;
        top = new Grid(mesh, vertices, 1);
    }

    /// <summary>For a patch of another's mesh, where the same seeds are still near.</summary>
    public PointLocator(Triangulation patched, PointLocator source) => (mesh, top) = (patched, source.top);

    public Place Locate(Point2 point)
    {
        Grid grid = top;
        int seed;
        while ((seed = grid.Seeds[grid.CellOf(point)]) < 0)
            grid = grid.Finer[~seed];
        return Place.Find(mesh, point, seed);
    }

    private sealed class Grid
    {
        private readonly Point2 corner;
        private readonly double cellsPerUnit;
        private readonly int columns;
        private readonly int rows;

        public Grid(Triangulation mesh, ReadOnlySpan<int> vertices, int depth)
        {
            Box2 box = vertices.IsEmpty ? default : new Box2(mesh.Points[vertices[0]], mesh.Points[vertices[0]]);
            foreach (int vertex in vertices)
            {
                if (!box.Contains(mesh.Points[vertex]))
                    box = box.Including(mesh.Points[vertex]);
            }

            double cells = 16 + (vertices.Length / 2), longer = Math.Max(box.Width, box.Height);
            double side = Math.Max(Math.Max(Math.Sqrt(box.Width * box.Height / cells), longer / cells), 1e-290);
            corner = box.Min;
            cellsPerUnit = 1 / side;
            columns = 1 + (int)(box.Width * cellsPerUnit);
            rows = 1 + (int)(box.Height * cellsPerUnit);
            Seeds = new int[columns * rows];

            int[] counts = new int[Seeds.Length];
            foreach (int vertex in vertices)
            {
                int cell = CellOf(mesh.Points[vertex]);
                Seeds[cell] = mesh.Outgoing[vertex];
                counts[cell]++;
            }

            Seed(mesh, side);
            Finer = depth < DeepestGrid ? Refine(mesh, vertices, counts, depth) : [];
        }

        /// <summary>For each cell a half-edge, or the complement of an index into <see cref="Finer"/>.</summary>
        public int[] Seeds { get; }

        public Grid[] Finer { get; }

        public int CellOf(Point2 point) =>
            (Clamp((point.Y - corner.Y) * cellsPerUnit, rows) * columns) + Clamp((point.X - corner.X) * cellsPerUnit, columns);

        private static int Clamp(double position, int count) => position < 0 ? 0 : position < count ? (int)position : count - 1;

        // Walks to each centre from a vertex in the cell, or else from the cell before it or the one below.
        private void Seed(Triangulation mesh, double side)
        {
            for (int row = 0, cell = 0, latest = 3; row < rows; row++)
            {
                for (int column = 0; column < columns; column++, cell++)
                {
                    Point2 centre = new(corner.X + ((column + 0.5) * side), corner.Y + ((row + 0.5) * side));
                    int own = Seeds[cell], below = row > 0 ? Seeds[cell - columns] : latest;
                    int start = own > 0 ? own : column > 0 ? latest : below;
                    if (!Place.TryFind(mesh, centre, start, SeedSteps, out Place place) && own == 0)
                        Place.TryFind(mesh, centre, below, SeedSteps, out place);
                    latest = Seeds[cell] = place.Edge;
                }
            }
        }

        private Grid[] Refine(Triangulation mesh, ReadOnlySpan<int> vertices, int[] counts, int depth)
        {
            List<int[]> crowds = [];
            for (int cell = 0; cell < counts.Length; cell++)
            {
                if (counts[cell] > CrowdedCell)
                {
                    Seeds[cell] = ~crowds.Count;
                    crowds.Add(new int[counts[cell]]);
                }
            }

            if (crowds.Count == 0)
                return [];

            foreach (int vertex in vertices)
            {
                int cell = CellOf(mesh.Points[vertex]);
                if (Seeds[cell] < 0)
                    crowds[~Seeds[cell]][--counts[cell]] = vertex;
            }

            return [.. crowds.Select(crowd => new Grid(mesh, crowd, depth + 1))];
        }
    }
}
