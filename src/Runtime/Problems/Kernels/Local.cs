namespace OnOffQp.Kernels;

/// <summary>The place of each of a piece's own variables in an <see cref="Affine"/>, which says what they mean.</summary>
internal enum Local
{
    One,
    X1,
    X2,
    Z1,
    Z2,
    Both,
    P1,
    P2,
    T1,
    T2,
    T3,
    T4,
}
