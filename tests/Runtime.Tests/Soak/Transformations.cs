using OnOffQp.Formats;
using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Tests.Soak;

/// <summary>Ways to state a model that leave its optimum as it is.</summary>
internal static class Transformations
{
    /// <summary>They are applied in this order. Those that read the specimen's sizes come before any change of variables, and a file last.</summary>
    public static (string Name, Func<Random, Specimen, Variant, Variant> Apply)[] All { get; } =
    [
        ("cap", AddSlackCap),
        ("big-m", (random, _, variant) => SwapBoundsForBigM(random, variant)),
        ("shift", Shift),
        ("repeat-row", (random, _, variant) => RepeatRow(random, variant)),
        ("scale-variables", (random, _, variant) => ScaleVariables(random, variant)),
        ("scale-rows", (random, _, variant) => ScaleRows(random, variant)),
        ("scale-objective", (random, _, variant) => ScaleObjective(random, variant)),
        ("permute", (random, _, variant) => Permute(random, variant)),
        ("file", (random, _, variant) => ThroughFile(random.Pick("soak.lp", "soak.mps"), variant)),
    ];

    /// <summary>A row over continuous variables that lies at least 1e4 times their sizes away, and that the ray does not meet.</summary>
    private static Variant AddSlackCap(Random random, Specimen specimen, Variant variant)
    {
        var problem = variant.Problem;
        var row = SparseVector.Of(
            from index in Enumerable.Range(0, problem.Variables.Length)
            where !problem.Variables[index].IsInteger && (specimen.Ray?[index] ?? 0) == 0 && random.Chance(0.8)
            select (index, 1.0));
        var cap = row.Indices.Sum(index => specimen.Sizes[index] + Math.Abs(specimen.Planted?[index] ?? 0)) * random.PowerOfTen(4, 9);
        return row.Count == 0 ? variant : variant with
        {
            Problem = problem with { Rows = [.. problem.Rows, new("cap", row, double.NegativeInfinity, cap)] },
            Admits = point => row.Dot(point) <= cap,
        };
    }

    /// <summary>The variable keeps its own bounds, so any M beyond them says the same.</summary>
    private static Variant SwapBoundsForBigM(Random random, Variant variant)
    {
        var (variables, rows) = (variant.Problem.Variables.ToArray(), variant.Problem.Rows.ToList());
        foreach (var (index, (name, kind, lower, upper, binary)) in variant.Problem.Variables.Index())
        {
            if (!variables[index].IsOnOff || !double.IsFinite(upper - lower) || random.Chance(0.2))
                continue;
            var excess = random.PowerOfTen(0, 6);
            variables[index] = new(name, kind, Math.Min(lower, 0), Math.Max(upper, 0));
            rows.Add(new($"{name}_most", SparseVector.Of([(index, 1), (binary, -Math.Max(upper, upper * excess))]), double.NegativeInfinity, 0));
            rows.Add(new($"{name}_least", SparseVector.Of([(index, 1), (binary, -Math.Min(lower, lower * excess))]), 0, double.PositiveInfinity));
        }

        return variant with { Problem = variant.Problem with { Variables = variables, Rows = [.. rows] } };
    }

    /// <summary>By a short number of up to some 200 sizes. Zero means something to switches and on-off variables, so they stay.</summary>
    private static Variant Shift(Random random, Specimen specimen, Variant variant)
    {
        double[] origin = [.. variant.Problem.Variables.Select((variable, index) => variable.IsOnOff || variable.Kind == VariableKind.Binary
            ? 0
            : Math.ScaleB(random.Whole(-3, 3), Math.ILogB(specimen.Sizes[index]) + random.Whole(0, 6)))];
        return new ChangeOfVariables(origin.Length) { Origin = origin }.Apply(variant) with { Origin = origin };
    }

    private static Variant RepeatRow(Random random, Variant variant)
    {
        var problem = variant.Problem;
        var chosen = random.Next(problem.Rows.Length + problem.QuadraticRows.Length);
        var rows = problem.Rows.Where((_, index) => index == chosen).Select(row => Times(row, Factor(random, 2)) with { Name = "again" });
        var curved = problem.QuadraticRows.Where((_, index) => problem.Rows.Length + index == chosen).Select(row => row with { Name = "again" });
        return variant with { Problem = problem with { Rows = [.. problem.Rows, .. rows], QuadraticRows = [.. problem.QuadraticRows, .. curved] } };
    }

    private static Variant ScaleVariables(Random random, Variant variant)
    {
        var units = Array.ConvertAll(variant.Problem.Variables, variable => variable.IsInteger ? 1 : Factor(random, 17));
        return new ChangeOfVariables(units.Length) { Units = units }.Apply(variant);
    }

    private static Variant ScaleRows(Random random, Variant variant) => variant with
    {
        Problem = variant.Problem with
        {
            Rows = [.. variant.Problem.Rows.Select(row => Times(row, Factor(random, 20)))],
            QuadraticRows = [.. variant.Problem.QuadraticRows.Select(row => row with { Function = Times(row.Function, SquareFactor(random)) })],
        },
    };

    /// <summary>A negative factor makes it a maximisation.</summary>
    private static Variant ScaleObjective(Random random, Variant variant)
    {
        var (factor, sign) = (SquareFactor(random), random.Sign());
        var problem = variant.Problem with { Objective = Times(variant.Problem.Objective, factor), Maximizes = sign < 0 };
        return variant with { Problem = problem, ObjectiveFactor = sign * factor };
    }

    private static Variant Permute(Random random, Variant variant)
    {
        var (change, rows) = (new ChangeOfVariables(variant.Problem.Variables.Length), variant.Problem.Rows.ToArray());
        random.Shuffle(change.Places);
        random.Shuffle(rows);
        return change.Apply(variant with { Problem = variant.Problem with { Rows = rows } });
    }

    private static Variant ThroughFile(string name, Variant variant)
    {
        if (!FitsInFile(variant.Problem))
            return variant;
        using var stream = new MemoryStream();
        ModelFile.Write(variant.Problem, stream, name);
        stream.Position = 0;
        var model = ModelFile.Read(stream, name);
        var names = Array.ConvertAll(variant.Problem.Variables, variable => variable.Name);
        int[] sources =
            [.. model.Problem.Variables.Select((variable, i) => model.IsHelper(i) || model.IsComplemented(i) ? -1 : names.IndexOf(variable.Name))];
        return variant.Mapped(model.Problem, point => sources.Contains(-1) ? null : Array.ConvertAll(sources, source => point[source]), Back);

        double[] Back(double[] point)
        {
            var values = model.FileValues(point).ToDictionary();
            return Array.ConvertAll(names, name => values[name]);
        }
    }

    /// <summary>A file takes a huge number for infinity, or refuses it.</summary>
    private static bool FitsInFile(Problem problem)
    {
        var ones = Array.ConvertAll(problem.Variables, _ => 1.0);
        var sums = new Rules(problem).Rows.Select(row => row.Function).Append(problem.Objective).Select(f => new Reading(f, ones, ones).Terms);
        var bounds = problem.Variables.SelectMany(variable => new[] { variable.Lower, variable.Upper }).Where(double.IsFinite);
        return sums.Concat(bounds).All(number => 2 * Math.Abs(number) < Math.Min(FileLimits.Coefficient, FileLimits.Infinity));
    }

    /// <summary>Not only a power of two, which the solver's own scaling would undo, but short, so that it multiplies short data exactly.</summary>
    private static double Factor(Random random, int mostPower) => Math.ScaleB(random.Pick(1, 3, 5, 7), random.Whole(-mostPower, mostPower));

    /// <summary>A sum of squares takes the root of its factor.</summary>
    private static double SquareFactor(Random random) => Math.Pow(Factor(random, 10), 2);

    /// <summary>Rounding a big M would move the row, so a factor that is not exact gives way to a power of two.</summary>
    private static LinearRow Times(LinearRow row, double factor)
    {
        double[] numbers = [row.Lower, row.Upper, .. row.Coefficients.Values];
        if (numbers.Any(number => double.IsFinite(number) && Math.FusedMultiplyAdd(number, factor, -(number * factor)) != 0))
            factor = Math.ScaleB(1, Math.ILogB(factor));
        return new(row.Name, row.Coefficients.Times(factor), row.Lower * factor, row.Upper * factor);
    }

    private static QuadraticFunction Times(QuadraticFunction function, double factor) =>
        new(function.Constant * factor, function.Linear.Times(factor), Array.ConvertAll(function.Terms, term => term.Times(factor)));
}
