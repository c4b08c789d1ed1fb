using OnOffQp.Numerics;
using OnOffQp.Problems;
using OnOffQp.Tests.Oracles;

namespace OnOffQp.Tests.Soak;

using Entries = IEnumerable<(int Index, double Value)>;
using Variable = OnOffQp.Problems.Variable;

/// <summary>A specimen as a family writes it. Each variable comes with its value at the planted solution.</summary>
internal sealed class Draft
{
    private readonly List<Variable> variables = [];
    private readonly List<double> planted = [], sizes = [];
    private readonly List<(int Index, double Value)> costs = [];
    private readonly List<QuadraticTerm> terms = [];
    private readonly List<LinearRow> rows = [];
    private readonly List<QuadraticRow> quadraticRows = [];
    private double constant;

    public static DiagonalTerm Diagonal(Entries weights) => new(SparseVector.Of(weights));

    /// <summary>Σ (a'x)², kept as its factors or multiplied out.</summary>
    public static QuadraticTerm Squares(IEnumerable<Entries> factors, bool dense)
    {
        var squares = new SquaresTerm([.. factors.Select(SparseVector.Of).Where(factor => factor.Count > 0)]);
        int[] used = [.. squares.UsedVariables().Distinct()];
        if (!dense || used.Length == 0)
            return squares;
        var matrix = new SquareMatrix(used.Length);
        squares.VisitEntries((i, j, entry) => matrix[Array.IndexOf(used, i), Array.IndexOf(used, j)] += entry);
        return new DenseTerm(used, matrix);
    }

    public double At(int variable) => planted[variable];

    public double At(Entries row) => row.Sum(entry => entry.Value * planted[entry.Index]);

    public int SwitchOf(int variable) => variables[variable].Switch;

    public int Real(double lower, double upper, double at, double size = 1) => Add(VariableKind.Continuous, lower, upper, at, size);

    public int Free(double at, double size = 1) => Real(double.NegativeInfinity, double.PositiveInfinity, at, size);

    public int Nonnegative(double at, double size = 1) => Real(0, double.PositiveInfinity, at, size);

    public int Integer(double lower, double upper, double at) => Add(VariableKind.Integer, lower, upper, at, 1);

    public int Binary(bool on, double fee = 0) => Priced(Add(VariableKind.Binary, 0, 1, on ? 1 : 0, 1), fee);

    /// <summary>A variable that is planted at the given value if its switch is planted on.</summary>
    public int OnOff(int binary, double lower, double upper, double whenOn, double size = 1) =>
        Add(VariableKind.Continuous, lower, upper, planted[binary] == 1 ? whenOn : 0, size, binary);

    public int Priced(int variable, double cost)
    {
        costs.Add((variable, cost));
        return variable;
    }

    public void Minimize(QuadraticTerm term)
    {
        if (term.UsedVariables().Any())
            terms.Add(term);
    }

    /// <summary>Adds Σ (a'x − target)², multiplied out.</summary>
    public void MinimizeMisfit((Entries Row, double Target)[] observations, bool dense)
    {
        Minimize(Squares(observations.Select(observation => observation.Row), dense));
        foreach (var (row, target) in observations)
        {
            costs.AddRange(row.Select(entry => (entry.Index, -2 * target * entry.Value)));
            constant += target * target;
        }
    }

    public void Between(double lower, Entries row, double upper)
    {
        if (SparseVector.Of(row) is { Count: > 0 } coefficients)
            rows.Add(new($"r{rows.Count}", coefficients, lower, upper));
    }

    public void AtMost(Entries row, double upper) => Between(double.NegativeInfinity, row, upper);

    public void AtLeast(Entries row, double lower) => Between(lower, row, double.PositiveInfinity);

    public void Equal(Entries row, double value) => Between(value, row, value);

    /// <summary>Allows as many of these variables to be on as are planted on.</summary>
    public void LimitCount(int[] onOff)
    {
        var switches = Array.ConvertAll(onOff, variable => (SwitchOf(variable), 1.0));
        AtMost(switches, At(switches));
    }

    public void AtMostZero(double offset, Entries linear, QuadraticTerm term) =>
        quadraticRows.Add(new($"q{quadraticRows.Count}", new(offset, SparseVector.Of(linear), [term])));

    public Specimen Finish()
    {
        var problem = new Problem([.. variables], new(constant, SparseVector.Of(costs), [.. terms]), [.. rows]);
        return new(problem with { QuadraticRows = [.. quadraticRows] }, [.. sizes]) { Planted = [.. planted] };
    }

    /// <summary>For a few whole variables, linear rows and data near 1.</summary>
    public Specimen FinishAndEnumerate()
    {
        var specimen = Finish();
        return specimen with { Optimum = Enumeration.Optimum(specimen.Problem) };
    }

    private int Add(VariableKind kind, double lower, double upper, double at, double size, int binary = Variable.NoSwitch)
    {
        variables.Add(new($"{(kind == VariableKind.Binary ? 'z' : 'x')}{variables.Count}", kind, lower, upper, binary));
        planted.Add(at);
        sizes.Add(size);
        return variables.Count - 1;
    }
}
