using Sightline.Numerics;

namespace Sightline.Circular;

/// <summary>
/// An exact number with nested square roots: either an <see cref="Exact"/>, or a + b√r where a, b and r use only roots
/// taken before √r. Make and use them only inside <c>using (Surd.Open())</c>, which does not nest.
/// </summary>
/// <remarks>
/// Nothing divides, so a root that happens to lie in the field beneath it does no harm. Recursion is as deep as there are
/// roots, which is at most six: three for each of two circles that touch two walls.
/// </remarks>
internal readonly struct Surd : IRadical<Surd>
{
    [ThreadStatic]
    private static List<Surd>? radicands;

    private readonly Exact rational;
    private readonly Sum? sum;

    private Surd(Exact rational) => this.rational = rational;

    private Surd(Surd a, Surd b, int root)
    {
        if (b.IsPlainZero)
            this = a;
        else
            sum = new Sum(a, b, root);
    }

    public int Sign
    {
        get
        {
            if (sum is null)
                return rational.Sign;

            int a = sum.A.Sign, b = sum.B.Sign;
            return a == 0 ? b : a * b >= 0 ? a : a * sum.Norm.Sign;
        }
    }

    private int TopRoot => sum?.Root ?? -1;

    private bool IsPlainZero => sum is null && rational.Sign == 0;

    public static Exact.Scope Open()
    {
        (radicands ??= []).Clear();
        return Exact.Open();
    }

    /// <summary>The quotient to within a few dozen units in the last place, however much its terms cancel.</summary>
    public static double Ratio(Surd numerator, Surd denominator) =>
        (numerator.Approximate() / denominator.Approximate()).ToDouble();

    public Surd From(double value) => new(Arithmetic.Of<Exact>(value));

    public bool TrySign(out int sign)
    {
        sign = Sign;
        return true;
    }

    public Surd Plus(Surd other)
    {
        int root = Math.Max(TopRoot, other.TopRoot);
        return root < 0
            ? new Surd(rational + other.rational)
            : new Surd(Without(root) + other.Without(root), FactorOf(root) + other.FactorOf(root), root);
    }

    public Surd Minus(Surd other)
    {
        int root = Math.Max(TopRoot, other.TopRoot);
        return root < 0
            ? new Surd(rational - other.rational)
            : new Surd(Without(root) - other.Without(root), FactorOf(root) - other.FactorOf(root), root);
    }

    public Surd Times(Surd other)
    {
        if (IsPlainZero || other.IsPlainZero)
            return default;

        int root = Math.Max(TopRoot, other.TopRoot);
        if (root < 0)
            return new Surd(rational * other.rational);

        Surd a = Without(root), b = FactorOf(root), c = other.Without(root), d = other.FactorOf(root);
        return new Surd((a * c) + (b * d * radicands![root]), (a * d) + (b * c), root);
    }

    public Surd Sqrt()
    {
        if (Sign == 0)
            return default;

        // Each root multiplies the work by five, so none is taken that is a double, or that was taken already.
        int root = -1;
        if (sum is null)
        {
            Exact square = rational, guess = Arithmetic.Of<Exact>(Math.Min(Math.Sqrt(square.ToDouble()), double.MaxValue));
            if (((guess * guess) - square).Sign == 0)
                return new Surd(guess);
            root = radicands!.FindIndex(other => other.sum is null && (other.rational - square).Sign == 0);
        }

        if (root < 0)
        {
            root = radicands!.Count;
            radicands.Add(this);
        }

        return new Surd(default, From(1), root);
    }

    private Surd Without(int root) => TopRoot == root ? sum!.A : this;

    private Surd FactorOf(int root) => TopRoot == root ? sum!.B : default;

    private WideDouble Approximate()
    {
        if (sum is null)
            return WideDouble.Of(rational);

        // Terms that would cancel are traded for their conjugates, which add.
        WideDouble a = sum.A.Approximate(), b = sum.B.Approximate() * radicands![sum.Root].Approximate().Sqrt();
        return a.Sign * b.Sign >= 0 ? a + b : sum.Norm.Approximate() / (a + -b);
    }

    private sealed class Sum(Surd a, Surd b, int root)
    {
        public Surd A { get; } = a;

        public Surd B { get; } = b;

        public int Root { get; } = root;

        /// <summary>(a + b√r)(a − b√r), which is free of the root.</summary>
        public Surd Norm => (A * A) - (B * B * radicands![Root]);
    }
}
