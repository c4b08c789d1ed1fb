namespace OnOffQp.Numerics.Conic;

/// <summary>
/// A point of the homogeneous embedding, or a step between two. (x, s, z)/τ tends to a solution if there is one; otherwise τ/κ tends to 0,
/// and x or z to a certificate.
/// </summary>
internal sealed class Iterate<T>(int variableCount, int rowCount)
    where T : struct, IReal<T>
{
    public T[] X { get; } = new T[variableCount];

    public T[] S { get; } = new T[rowCount];

    public T[] Z { get; } = new T[rowCount];

    public T Tau { get; set; } = 1;

    public T Kappa { get; set; } = 1;

    public T Complementarity => Reals<T>.Dot(S, Z) + (Tau * Kappa);

    public void Add(double length, Iterate<T> step)
    {
        Reals<T>.AddScaled(length, step.X, X);
        Reals<T>.AddScaled(length, step.S, S);
        Reals<T>.AddScaled(length, step.Z, Z);
        (Tau, Kappa) = (Tau + (length * step.Tau), Kappa + (length * step.Kappa));
    }

    public void CopyFrom(Iterate<T> other)
    {
        other.X.CopyTo(X, 0);
        other.S.CopyTo(S, 0);
        other.Z.CopyTo(Z, 0);
        (Tau, Kappa) = (other.Tau, other.Kappa);
    }
}
