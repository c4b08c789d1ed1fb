using System.Globalization;
using OnOffQp.Numerics;

namespace OnOffQp.Formats;

/// <summary>How far the numbers of a file may be from those that were meant, judged by the digits that they were printed with.</summary>
internal static class PrintedDigits
{
    /// <summary>
    /// The most that rounding can have moved an eigenvalue: the Frobenius norm of half a unit in each entry's last place. Zeros at the end are
    /// not printed, so every entry is given the most decimals or the most digits that any has. Whole numbers are exact.
    /// </summary>
    public static double Error(SquareMatrix matrix)
    {
        var entries = matrix.Values.Where(value => value != 0).Select(Math.Abs).ToArray();
        var printed = Array.ConvertAll(entries, value => new[] { value, 2 * value, 4 * value }.Select(Measure).MinBy(form => form.Digits));
        var (digits, lastPlace) = (printed.Max(form => form.Digits), printed.Min(form => form.LastPlace));
        return lastPlace >= 0 ? 0 : Math.Sqrt(entries.Sum(value => Math.Pow(HalfUnit(value), 2)));

        double HalfUnit(double value) => Math.Max(Math.Pow(10, lastPlace), value * Math.Pow(10, 1 - digits)) / 2;
    }

    /// <summary>The formats halve an entry once or twice, which adds digits, so the caller tries its multiples too.</summary>
    private static (int Digits, int LastPlace) Measure(double value)
    {
        var parts = value.ToString("E14", CultureInfo.InvariantCulture).Split('E');
        var digits = parts[0].TrimEnd('0').Length - 1;
        return (digits, int.Parse(parts[1], CultureInfo.InvariantCulture) + 1 - digits);
    }
}
