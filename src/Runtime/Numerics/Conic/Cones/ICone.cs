namespace OnOffQp.Numerics.Conic;

/// <summary>
/// A run of rows whose slack s lies in a cone and whose multiplier z lies in its dual. Every span covers all the rows, and a cone touches
/// only its own. W is the Nesterov-Todd scaling, W⁻¹s = Wz = λ, and H = W².
/// </summary>
internal interface ICone<T>
    where T : struct, IReal<T>
{
    /// <summary>s'z on the central path at μ = 1.</summary>
    int Degree { get; }

    /// <summary>Sets a central starting pair, given the right-hand side.</summary>
    void Start(ReadOnlySpan<double> b, Span<T> s, Span<T> z);

    /// <summary>Adds the positions of −H to the KKT matrix, in the order in which <see cref="Scale"/> gives their values.</summary>
    void Declare(KktPattern pattern);

    /// <summary>Finds W at this pair and writes the entries of −H. Returns their number.</summary>
    int Scale(ReadOnlySpan<T> s, ReadOnlySpan<T> z, Span<T> entries);

    /// <summary>product = H·v.</summary>
    void Multiply(ReadOnlySpan<T> v, Span<T> product);

    /// <summary>Adds Mehrotra's term W(λ \ (W⁻¹ds ∘ W·dz − target·e)) to the shift.</summary>
    void AddCorrection(ReadOnlySpan<T> ds, ReadOnlySpan<T> dz, double target, Span<T> shift);

    /// <summary>The longest step from v along dv, up to the limit, that stays in the cone. It serves s and z alike.</summary>
    double LongestStep(ReadOnlySpan<T> v, ReadOnlySpan<T> dv, double limit);
}
