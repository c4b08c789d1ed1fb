namespace OnOffQp.Tests.Soak;

internal static class Draws
{
    public static int Whole(this Random random, int least, int most) => random.Next(least, most + 1);

    public static bool Chance(this Random random, double probability) => random.NextDouble() < probability;

    public static int Sign(this Random random) => random.Chance(0.5) ? 1 : -1;

    /// <summary>A multiple of 1/16, so that sums and products of a few are exact.</summary>
    public static double Short(this Random random, double least, double most) => random.Whole((int)(16 * least), (int)(16 * most)) / 16.0;

    public static double PowerOfTen(this Random random, int least, int most) => Math.Pow(10, random.Whole(least, most));

    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];
}
