namespace OnOffQp.LinearAlgebra;

/// <summary>What a verdict may overlook. Each is a share of the terms at hand, so none depends on a guess of scale.</summary>
internal static class Tolerances
{
    /// <summary>A few roundings: a sum this small beside its terms may as well be 0.</summary>
    public const double Rounding = 1e-15;

    /// <summary>A slope this small beside its terms is 0 in a problem whose numbers differ from the given ones in their last two digits.</summary>
    public const double Slope = 1e-14;

    /// <summary>The most by which a solution may miss a row, so that three times 0.3333333333 reaches 1.</summary>
    public const double Row = 1e-9;
}
