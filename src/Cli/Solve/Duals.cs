using OnOffQp.Cli.Common;
using OnOffQp.Cli.Output;
using OnOffQp.Cli.Running;
using OnOffQp.Formats;
using OnOffQp.Problems;
using OnOffQp.Solving;

namespace OnOffQp.Cli.Solve;

/// <summary>The change in the objective per unit added to each right side and to each bound that holds, with the whole variables fixed.</summary>
internal sealed record Duals((string Name, double Value)[] Rows, (string Name, double Value)[] Bounds)
{
    public static Duals? At(ImportedModel model, double[] solution, Session session)
    {
        // A bound gets a dual by being stated as a row.
        var problem = model.Problem;
        var inCones = problem.QuadraticRows.Where(row => row.IsCone).SelectMany(row => row.Function.Linear.Indices.Append(row.Divisor)).ToHashSet();
        int[] held =
            [.. Enumerable.Range(0, solution.Length).Where(j => !model.IsHelper(j) && !inCones.Contains(j) && IsAtBound(problem, solution, j))];
        var variables = problem.Variables.ToArray();
        foreach (var j in held)
            variables[j] = variables[j] with { Lower = double.NegativeInfinity, Upper = double.PositiveInfinity };
        var bounds =
            Array.ConvertAll(held, j => new LinearRow(variables[j].Name, new([j], [1]), problem.Variables[j].Lower, problem.Variables[j].Upper));
        var stated = problem with { Variables = variables, Rows = [.. problem.Rows, .. bounds] };
        if (Explanations.FindDuals(stated, solution, session.Cancellation) is not { } found)
        {
            session.Notes.Add("The duals could not be worked out at this solution.");
            return null;
        }

        var live = model.FileRows.Where(row => !row.IsAbsorbed).ToLookup(row => row.IsLinear);
        var prices = live[true].Zip(found.Rows)
            .Concat(live[false].Zip(found.QuadraticRows, (row, dual) => (First: row, Second: row.Bounds.HasUpper ? dual : 0 - dual)))
            .Where(entry => entry.First.Cone is null).ToDictionary();
        if (model.FileRows.Where(row => !prices.ContainsKey(row)).Select(row => row.Name).ToList() is [_, ..] others)
            session.Notes.Add($"These were read as bounds, cones or parts of the objective, and have no dual of their own: {Wording.List(others)}.");
        return new(
            [.. model.FileRows.Where(prices.ContainsKey).DistinctBy(row => row.Name).Select(row => (row.Name, prices[row]))],
            [.. bounds.Zip(found.Rows.Skip(problem.Rows.Length), (bound, dual) => (bound.Name, dual))]);
    }

    public Report AddTo(Report report)
    {
        (report.Extras["duals"], report.Extras["reduced-costs"]) = (Summary.Json(Rows), Summary.Json(Bounds));
        Grid rows = Grid.Of(new("constraint"), new("dual", "G8"), Rows), bounds = Grid.Of(new("at a bound"), new("reduced cost", "G8"), Bounds);
        static IEnumerable<object?[]> Marked(string kind, Grid? grid) => grid?.Rows.Select(object?[] (row) => [kind, .. row]) ?? [];
        return report with
        {
            Tables = [.. report.Tables, rows, bounds],
            Csv = new(
                [new("kind"), new("name"), new("value")],
                [.. Marked("value", report.Tables.FirstOrDefault()), .. Marked("dual", rows), .. Marked("reduced-cost", bounds)]),
        };
    }

    private static bool IsAtBound(Problem problem, double[] solution, int j)
    {
        bool Meets(double bound) => double.IsFinite(bound) && Math.Abs(solution[j] - bound) <= 1e-6 * Math.Max(1, Math.Abs(bound));
        return problem.Variables[j] is { IsInteger: false } variable && (!variable.IsOnOff || solution[variable.Switch] != 0)
            && (Meets(variable.Lower) || Meets(variable.Upper));
    }
}
