using OnOffQp.LinearAlgebra;

namespace OnOffQp.Conic;

/// <summary>
/// A point of the homogeneous embedding, or a step between two. (x, s, z)/τ tends to a solution if there is one; otherwise τ/κ tends to 0,
/// and x or z to a certificate.
/// </summary>
internal sealed class Iterate(int variableCount, int rowCount)
{
    public double[] X { get; } = new double[variableCount];

    public double[] S { get; } = new double[rowCount];

    public double[] Z { get; } = new double[rowCount];

    public double Tau { get; set; } = 1;

    public double Kappa { get; set; } = 1;

    public double Complementarity => Dense.Dot(S, Z) + (Tau * Kappa);

    public void Add(double length, Iterate step)
    {
        Dense.AddScaled(length, step.X, X);
        Dense.AddScaled(length, step.S, S);
        Dense.AddScaled(length, step.Z, Z);
        (Tau, Kappa) = (Tau + (length * step.Tau), Kappa + (length * step.Kappa));
    }

    public void CopyFrom(Iterate other)
    {
        other.X.CopyTo(X, 0);
        other.S.CopyTo(S, 0);
        other.Z.CopyTo(Z, 0);
        (Tau, Kappa) = (other.Tau, other.Kappa);
    }
}
