using OnOffQp.Numerics;
using OnOffQp.Presolve;
using OnOffQp.Problems;

namespace OnOffQp.Solving;

/// <summary>
/// The matrices of a problem without the variables that its equations define one after the other, such as the states of a controller:
/// x = origin + T·rest. A state's row takes its bounds.
/// </summary>
internal sealed class Condensation
{
    private const int MaxEntries = 20_000;
    private const double MinShare = 1e-6;

    /// <summary>By variable, its row of T if it is a state.</summary>
    private readonly SparseVector?[] responses;

    public Condensation(Problem problem)
    {
        (Written, responses) = (problem, new SparseVector?[problem.Variables.Length]);
        var entries = Array.ConvertAll(responses, _ => new List<(int, double)>());
        var found = FindSteps();
        var touched = problem.Objective.Terms.ToLookup(term => term.UsedVariables().Any(j => responses[j] is not null));
        foreach (var term in touched[true])
            term.VisitEntries((i, j, entry) => entries[i].Add((j, entry)));
        Steps = [.. found.Select(step => step with { Curvature = SparseVector.Of(entries[step.State]) })];

        SparseVector[] roots = [.. touched[true].SelectMany(Squares.Of).Select(Substituted).Where(root => root.Count > 0)];
        var terms = touched[false].Select(term => term with { Offsets = [] }).Append(new SquaresTerm(roots)).Where(term => term.EntryCount > 0);
        var defined = Steps.ToDictionary(step => step.Row, step => step.Response);
        var rows = problem.Rows.Select((row, i) => defined.TryGetValue(i, out var response) ? response : Substituted(row.Coefficients));
        var map = new Substitution(Array.ConvertAll(responses, response => response is null ? null : (double?)0));
        Kept = map.Kept;
        Problem = new(
            [.. Kept.Select(j => problem.Variables[j]).Select(x => x.IsOnOff ? x with { Switch = map.IndexOf(x.Switch) } : x)],
            map.Apply(new QuadraticFunction(0, SparseVector.Empty, [.. terms])),
            [.. problem.Rows.Zip(rows, (row, coefficients) => row with { Coefficients = map.Apply(coefficients) })]);
        Residues = Array.ConvertAll(Problem.Rows, row => RowTolerance.Residue(row.Coefficients, Problem.Variables));
    }

    public Problem Written { get; }

    /// <summary>Its vectors mean nothing: they are the <see cref="CondensedVectors"/>.</summary>
    public Problem Problem { get; }

    /// <summary>The place as written of each variable that stays.</summary>
    public int[] Kept { get; }

    /// <summary>An entry has nearly cancelled, so its rounding may matter.</summary>
    public bool HasLostDigits { get; private set; }

    public Step[] Steps { get; }

    /// <summary>By row, its <see cref="RowTolerance.Residue"/>.</summary>
    public double[] Residues { get; }

    /// <summary>Sets the states, which must be 0, from the other variables and the equations' sides.</summary>
    public void Define(double[] values, double[] sides)
    {
        foreach (var (row, state, pivot, _, _) in Steps)
            values[state] = (sides[row] - Written.Rows[row].Coefficients.Dot(values)) / pivot;
    }

    /// <summary>The most by which the steps magnify rounding: what T's rows would add up to if nothing cancelled, over what they do.</summary>
    public double Growth(double[] keptUnits)
    {
        var units = new SparseVector(Kept, keptUnits).ToDense(responses.Length);
        var (sizes, growth) = ((double[])units.Clone(), 1.0);
        foreach (var (row, state, pivot, response, _) in Steps)
        {
            sizes[state] = SizeOf(Written.Rows[row].Coefficients, sizes) / Math.Abs(pivot);
            growth = Math.Max(growth, SizeOf(response, units) is > 0 and var actual ? sizes[state] / actual : 1);
        }

        return growth;

        static double SizeOf(SparseVector row, double[] sizes) => row.Entries().Sum(entry => Math.Abs(entry.Value) * sizes[entry.Index]);
    }

    /// <summary>An equation defines the last of its plain variables that no earlier step has.</summary>
    private List<Step> FindSteps()
    {
        var (steps, isMet, entries) = (new List<Step>(), new bool[responses.Length], 0);
        foreach (var (index, (_, row, lower, upper)) in Written.Rows.Index())
        {
            var place = Array.FindLastIndex(row.Indices, j => !isMet[j] && Written.Variables[j] is { IsOnOff: false, IsInteger: false });
            if (lower != upper || place < 0 || entries > MaxEntries)
                continue;
            var (state, pivot) = (row.Indices[place], row.Values[place]);
            var response = Substituted(SparseVector.Of(row.Entries().Where(entry => entry.Index != state))).Times(-1 / pivot);
            (responses[state], entries) = (response, entries + response.Count);
            steps.Add(new(index, state, pivot, response, SparseVector.Empty));
            Array.ForEach(row.Indices, j => isMet[j] = true);
        }

        return steps;
    }

    /// <summary>What is left of an entry after cancelling is dropped, or a repeated equation would become a row of noise.</summary>
    private SparseVector Substituted(SparseVector row)
    {
        var sums = new SortedDictionary<int, ExactSum>();
        foreach (var (variable, factor) in row.Entries())
        {
            foreach (var (index, value) in (responses[variable] ?? new([variable], [1])).Entries())
            {
                var sum = sums.GetValueOrDefault(index);
                sum.Add(factor, value);
                sums[index] = sum;
            }
        }

        Interruption.Poll(100L * row.Count * (1 + (sums.Count / 8)));
        var kept = sums.Where(entry => Math.Abs(entry.Value.Value) > Tolerances.Slope * entry.Value.Size).ToArray();
        HasLostDigits |= Array.Exists(kept, entry => Math.Abs(entry.Value.Value) < MinShare * entry.Value.Size);
        return new(Array.ConvertAll(kept, entry => entry.Key), Array.ConvertAll(kept, entry => entry.Value.Value));
    }

    /// <summary>An equation and the state that it defines, with that state's rows of T and of the objective's matrix.</summary>
    internal readonly record struct Step(int Row, int State, double Pivot, SparseVector Response, SparseVector Curvature);
}
