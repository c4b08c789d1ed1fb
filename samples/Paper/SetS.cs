using OnOffQp.Kernels;
using OnOffQp.Kernels.Formulas;

namespace OnOffQp.Paper;

/// <summary>The paper's three classes of a set S.</summary>
internal enum SetClass
{
    /// <summary>a12 &lt; 0.</summary>
    A,

    /// <summary>0 &lt; a12 ≤ a22.</summary>
    B,

    /// <summary>a12 > a22.</summary>
    C,
}

/// <summary>The set S(a11, a12, a22), with the cones of T(S) as the solver's own kernel writes them.</summary>
internal sealed class SetS
{
    public SetS(int a11, int a12, int a22)
    {
        (A11, A12, A22) = (a11, a12, a22);
        var (l11, l21, l22) = (1 / A11, -A12 / (A11 * A22), 1 / A22);
        var written = new Inequalities();
        BlockKernel.General.Relax(PieceKind.Conic, new(new(l11 * l11, l11 * l21, (l21 * l21) + (l22 * l22)), 0, 1, 0, 1), written);

        Surfaces = [.. written.Cones.Skip(1)];
        (Y1, Y2) = (written.Cones[0].Root, Surfaces[0].Root);
        Squares = [written.Cones[0], new(Affine.T2, Affine.One, Y2)];
    }

    /// <summary>0 ≤ x ≤ z ≤ 1, as rows that are at least 0.</summary>
    public static Affine[] Rows { get; } =
        [Affine.X1, Affine.X2, Affine.Z1 - Affine.X1, Affine.Z2 - Affine.X2, Affine.One - Affine.Z1, Affine.One - Affine.Z2];

    public double A11 { get; }

    public double A12 { get; }

    public double A22 { get; }

    public double Q => A12 / A22;

    public Affine Y1 { get; }

    public Affine Y2 { get; }

    /// <summary>(8a) and (8b), which with the rows make R(S).</summary>
    public Cone[] Squares { get; }

    /// <summary>Ineq 1 to 4.</summary>
    public Cone[] Surfaces { get; }

    /// <summary>The paper does not say how it drew its sets. These are like those of its Table 4: whole numbers up to 9.</summary>
    public static SetS Draw(SetClass kind, Random random)
    {
        var (a11, a22) = (random.Next(1, 10), random.Next(1, kind == SetClass.C ? 9 : 10));
        return new(a11, kind switch { SetClass.A => random.Next(-9, 0), SetClass.B => random.Next(1, a22 + 1), _ => random.Next(a22 + 1, 10) }, a22);
    }

    /// <summary>The two sides of cost · share ≥ root² at a point.</summary>
    public static (double Left, double Right) Sides(Cone cone, Affine point) =>
        (cone.Cost.Dot(point) * cone.Share.Dot(point), Math.Pow(cone.Root.Dot(point), 2));

    /// <summary>The vector with these coordinates of the paper, in the kernel's.</summary>
    public Affine Direction(double y1, double y2, double t1, double t2, double z1, double z2) =>
        (((A11 * y1) + (A12 * y2)) * Affine.X1) + (A22 * y2 * Affine.X2) + (t1 * Affine.T1) + (t2 * Affine.T2) + (z1 * Affine.Z1) + (z2 * Affine.Z2);

    /// <summary>The point with t = y², which is the form of every extreme point.</summary>
    public Affine Point(double x1, double x2, double z1, double z2)
    {
        var point = Affine.One + (x1 * Affine.X1) + (x2 * Affine.X2) + (z1 * Affine.Z1) + (z2 * Affine.Z2);
        return point + (Math.Pow(Y1.Dot(point), 2) * Affine.T1) + (Math.Pow(Y2.Dot(point), 2) * Affine.T2);
    }
}
