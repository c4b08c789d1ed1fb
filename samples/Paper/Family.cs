namespace OnOffQp.Paper;

/// <summary>A family of random portfolios, with the mean gaps that the paper prints for each size: z_R, z_D, z_B and z_conv.</summary>
internal sealed record Family(int Table, double Zeta, double Gamma, double[][] Printed)
{
    public static int[] Sizes { get; } = [10, 20, 30, 40];

    public static Family[] All { get; } =
    [
        new(5, 0, 0, [[39.10, 38.89, 38.19, 38.08], [28.73, 28.64, 28.71, 28.69], [23.85, 23.76, 23.73, 23.71], [18.43, 18.43, 18.43, 18.43]]),
        new(6, 100, 0, [[39.68, 12.07, 12.25, 10.69], [31.96, 16.09, 19.25, 18.13], [29.14, 15.66, 20.17, 18.39], [25.46, 15.73, 18.82, 17.57]]),
        new(7, 0, 100, [[24.72, 20.33, 13.20, 11.80], [21.16, 19.56, 15.83, 15.38], [19.58, 18.06, 15.75, 15.13], [19.05, 17.92, 17.22, 16.89]]),
    ];

    public string Name => $"ζ = {Zeta}, γ = {Gamma}";

    public double[] PrintedAt(int size) => Printed[Array.IndexOf(Sizes, size)];

    /// <summary>Q = A'A + diag(ζ) + a block of four equal entries γ on each pair of neighbours.</summary>
    public MinimumVariance Draw(int size, Random random)
    {
        var columns = Enumerable.Range(0, size).Select(_ => Uniform(size, -5, 5)).ToArray();
        var (zeta, gamma) = (Uniform(size, 0, Zeta), Uniform(size / 2, 0, Gamma));
        var q = new double[size, size];
        for (var i = 0; i < size; i++)
        {
            for (var j = 0; j < size; j++)
                q[i, j] = columns[i].Zip(columns[j], (a, b) => a * b).Sum() + (i == j ? zeta[i] : 0) + (i / 2 == j / 2 ? gamma[i / 2] : 0);
        }

        var (alpha, rho) = (Uniform(size, -0.02, 0.5), 0.02 * random.NextDouble());
        return new() { Assets = [.. Enumerable.Range(1, size)], Q = q, Alpha = alpha, Rho = rho, K = 2 * size / 5 };

        double[] Uniform(int count, double low, double high) =>
            [.. Enumerable.Range(0, count).Select(_ => double.Lerp(low, high, random.NextDouble()))];
    }
}
