using OnOffQp.Numerics;
using OnOffQp.Problems;

namespace OnOffQp.Presolve;

/// <summary>Lists the patterns of a small group of variables, which holds the switch of each. The rows that lie within it are its own.</summary>
internal sealed class PatternFinder(Problem problem)
{
    private const int MaxSettings = 200;

    /// <summary>With more whole values than this, their hull is too near that of their range to pay for a pattern each.</summary>
    private const int MaxWholeValues = 8;

    /// <summary>The rows, and then the linear part of each function.</summary>
    private LinearRow[] Forms =>
        field ??= [.. problem.Rows, .. problem.Functions.Select(function => new LinearRow("", function.Linear, double.NegativeInfinity, 0))];

    private SparseVector[] Columns => field ??= SparseVector.Transpose(Array.ConvertAll(Forms, form => form.Coefficients), problem.Variables.Length);

    private HashSet<int> Curved =>
        field ??= [.. problem.Functions.SelectMany(function => function.Terms).SelectMany(term => term.UsedVariables())];

    /// <summary>The patterns of one continuous variable that has no rows of its own. Its switch, if it has one, comes second.</summary>
    public static Pattern[] OfSingle(Variable variable)
    {
        if (!variable.IsOnOff)
            return [new([new(variable.Lower, variable.Upper, [0], [1])], [1])];
        return variable.Lower > variable.Upper ? [Off] : [Off, new([new(variable.Lower, variable.Upper, OnValues, OnRates)], OnRates)];
    }

    private static Pattern Off { get; } = Pattern.Point([0, 0]);

    private static double[] OnValues { get; } = [0, 1];

    private static double[] OnRates { get; } = [1, 0];

    /// <summary>The rows that lie within the group.</summary>
    public int[] RowsOf(int[] group) => [.. group.SelectMany(variable => Columns[variable].Indices).CountBy(row => row)
        .Where(count => count.Key < problem.Rows.Length && count.Value == Forms[count.Key].Coefficients.Count).Select(count => count.Key)];

    /// <summary>
    /// Null if the group has too many patterns, or solutions that are no path. The parameter is its integer variable, or else the first of its
    /// variables that varies and either is the very first or is in a quadratic.
    /// </summary>
    public List<Pattern>? Find(int[] group)
    {
        Interruption.Poll(20_000);
        var (own, parts) = (RowsOf(group), Restrictions(group));
        var variables = Array.ConvertAll(group, j => problem.Variables[j] with { Switch = Array.IndexOf(group, problem.Variables[j].Switch) });
        var local = new Problem(variables, QuadraticFunction.Zero, Array.ConvertAll(own, row => parts[row]));
        var (propagator, root, patterns, settings) = (new Propagator(local, includesContinuous: true), new Domain(local), new List<Pattern>(), 0);
        var outer = parts.Where(part => !own.Contains(part.Key)).Select(part => part.Value).ToArray();
        var places = Enumerable.Range(0, group.Length).ToArray();
        int[] integers = Array.FindAll(places, k => variables[k].Kind == VariableKind.Integer);
        int[] kept = [.. integers, .. places.Where(k => k == 0 || Curved.Contains(group[k]))];
        return integers.Length <= 1 && (!propagator.PropagateAll(root) || Branch(root)) ? Enumerated(patterns) : null;

        bool Branch(Domain domain)
        {
            if (Array.FindIndex(places, k => variables[k].Kind == VariableKind.Binary && !domain.IsFixed(k)) is not (>= 0 and var binary))
            {
                if (Program(local, domain, kept, outer).Solve() is not { } found)
                    return false;
                patterns.AddRange(integers is [var integer] ? found.SelectMany(pattern => Whole(pattern, integer)) : found);
                return patterns.Count <= Choice.MaxBinaries;
            }

            for (var value = 0; value <= 1; value++)
            {
                var child = new Domain(local);
                child.CopyFrom(domain);
                child.Fix(binary, value);
                if (++settings > MaxSettings || (propagator.Propagate(child, binary) && !Branch(child)))
                    return false;
            }

            return true;
        }
    }

    /// <summary>A pattern for each whole value, if they are few.</summary>
    private static List<Pattern> Enumerated(List<Pattern> patterns)
    {
        return patterns.Sum(CountOf) > MaxWholeValues ? patterns : [.. patterns.SelectMany(pattern => !pattern.IsWhole ? [pattern]
            : Enumerable.Range(0, (int)CountOf(pattern)).Select(k => Pattern.Point(pattern.At(pattern.Segments[0].Lower + k))))];

        static double CountOf(Pattern pattern) => pattern.IsWhole ? pattern.Segments[0].Upper - pattern.Segments[0].Lower + 1 : 1;
    }

    /// <summary>A sum of steps along several segments would not stay whole, so each segment becomes a pattern.</summary>
    private static IEnumerable<Pattern> Whole(Pattern pattern, int integer)
    {
        if (pattern.Parameter[integer] == 0)
        {
            var value = pattern.Segments[0].Values[integer];
            return Variable.RoundDown(value) == -Variable.RoundDown(-value) ? [pattern] : [];
        }

        return from segment in pattern.Segments
               let range = segment with { Lower = -Variable.RoundDown(-segment.Lower), Upper = Variable.RoundDown(segment.Upper) }
               where range.Lower <= range.Upper
               select range.IsPoint ? Pattern.Point(range.At(range.Lower)) : new([range], pattern.Parameter) { IsWhole = true };
    }

    private static ParametricProgram Program(Problem local, Domain domain, int[] kept, LinearRow[] outer)
    {
        var program = new ParametricProgram(local.Variables.Length);
        foreach (var (k, variable) in local.Variables.Index())
        {
            // A bound that propagation has only tightened is implied, and would make the vertices degenerate.
            var (least, most) = (domain.Extreme(k, variable.Switch, -1), domain.Extreme(k, variable.Switch, 1));
            Add(new("", new([k], [1]), least == most ? least : variable.Lower, least == most ? least : variable.Upper));
        }

        Array.ForEach(local.Rows, Add);
        program.Kept.AddRange(kept.Select(program.Unit));
        foreach (var row in outer)
        {
            var isKept = double.IsFinite(row.Lower) && double.IsFinite(row.Upper);
            (isKept ? program.Kept : program.Costs).Add(Function(row, double.IsFinite(row.Upper) ? 1 : -1, 0));
        }

        return program;

        void Add(LinearRow row)
        {
            if (row.Lower == row.Upper)
                program.Equations.Add(Function(row, 1, row.Lower));
            if (row.Lower != row.Upper && double.IsFinite(row.Lower))
                program.Constraints.Add(Function(row, 1, row.Lower));
            if (row.Lower != row.Upper && double.IsFinite(row.Upper))
                program.Constraints.Add(Function(row, -1, row.Upper));
        }

        double[] Function(LinearRow row, int sign, double side)
        {
            var function = new double[1 + local.Variables.Length];
            function[0] = -sign * side;
            row.Coefficients.AddTo(function.AsSpan(1), sign);
            return function;
        }
    }

    /// <summary>By form, its part on the group, whose variables are numbered by their places.</summary>
    private Dictionary<int, LinearRow> Restrictions(int[] group) => group.Index()
        .SelectMany(member => Columns[member.Item].Entries().Select(entry => (Form: entry.Index, Place: member.Index, entry.Value)))
        .GroupBy(entry => entry.Form, entry => (entry.Place, entry.Value))
        .ToDictionary(entries => entries.Key, entries => Forms[entries.Key] with { Coefficients = SparseVector.Of(entries) });
}
