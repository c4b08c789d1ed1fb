using static OnOffQp.Kernels.Arithmetic;

namespace OnOffQp.Kernels.Formulas;

/// <summary>The rotated cone Cost · Share ≥ Root², with Cost and Share not negative.</summary>
internal readonly record struct Cone(Affine Cost, Affine Share, Affine Root)
{
    public const string TangentFormula = "cost · share ≥ root² has the tangent cost + r²·share − 2r·root ≥ 0 for every r";

    /// <summary>The tangent that cuts off a point with these values, if it is outside.</summary>
    public Affine Tangent(Real cost, Real share, Real root)
    {
        // r = root / share is the deepest cut, but has no limit as the share nears 0. So one cut raises the cost at most some hundredfold.
        var square = Named("square", root * root);
        var least = Named("least", square / Max(100 * Max(cost, square), 1e-200));
        return Tangent(Named("r", root / Max(Max(share, least), 1e-200)));
    }

    /// <summary>The tangent along root = r · share.</summary>
    public Affine Tangent(Real r) => Cost + (r * r * Share) - (2 * r * Root);
}
