namespace OnOffQp.Paper;

/// <summary>An extreme point of a set, in the paper's coordinates (α, β) and in the scaled ones x1, x2 and w = x1 − q·x2.</summary>
internal readonly record struct Spot(SetS Set, double X1, double X2)
{
    public double Q => Set.Q;

    public double W => X1 - (Q * X2);

    public double Alpha => W / Set.A11;

    public double Beta => X2 / Set.A22;

    public double A11 => Set.A11;

    public double A12 => Set.A12;

    public double A22 => Set.A22;
}

/// <summary>An entry of Table 2 or 3: the points of a family of which something is true.</summary>
internal sealed record Entry(string Text, Func<Spot, bool> Holds)
{
    public static Entry Always { get; } = new("always", _ => true);

    public static Entry Never { get; } = new("never", _ => false);
}

/// <summary>The entries of one inequality on some classes, one for each family of points.</summary>
internal sealed record EntryRow(int Inequality, SetClass[] Classes, Entry[] Derived, Entry[] Printed);

/// <summary>Derived and printed entries, each compared with what the solver's cones do at sampled points.</summary>
internal sealed record EntryTable(Table Table, bool IsConfirmed)
{
    /// <summary>Draws a point of a family, and says whether the table's claim about the inequality is true there.</summary>
    public delegate (Spot Spot, bool IsTrue) Sampler(SetS set, int inequality, int family);

    public static EntryTable Check(string title, string[] families, EntryRow[] rows, Sampler sample, Random random, int samples)
    {
        var (lines, isConfirmed) = (new List<string[]>(), true);
        foreach (var (inequality, classes, derived, printed) in rows)
        {
            var sets = Enumerable.Range(0, 300).Select(k => SetS.Draw(classes[k % classes.Length], random)).ToArray();
            foreach (var (f, family) in families.Index())
            {
                var points = Enumerable.Range(0, samples).Select(k => sample(sets[k % sets.Length], inequality, f)).ToArray();
                var (share, derivedMisses, printedMisses) = (points.Average(point => point.IsTrue ? 1 : 0), Misses(derived[f]), Misses(printed[f]));

                // A condition that is never met, or always, should have been derived as such.
                isConfirmed &= derivedMisses == 0 && (share is > 0 and < 1 || derived[f] == Entry.Always || derived[f] == Entry.Never);
                lines.Add(
                [
                    $"{inequality}", classes.Length == 1 ? $"{classes[0]}" : "all", family, derived[f].Text, $"{100 * share:F1}%",
                    Verdict(derivedMisses), printed[f].Text, Verdict(printedMisses),
                ]);

                int Misses(Entry entry) => points.Count(point => entry.Holds(point.Spot) != point.IsTrue);
            }
        }

        string[] header = ["Ineq", "Class", "Points", "Derived", "Sampled", "Derived is", "Printed", "Printed is"];
        return new(new($"{title}; {samples:N0} samples an entry", header, [.. lines]), isConfirmed);

        string Verdict(int misses) => misses == 0 ? "right" : $"wrong at {100.0 * misses / samples:F1}%";
    }
}
