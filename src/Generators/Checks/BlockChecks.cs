using Microsoft.CodeAnalysis.CSharp.Syntax;
using OnOffQp.Generators.Kernels;
using OnOffQp.Generators.Reading;

namespace OnOffQp.Generators.Checks;

/// <summary>Checks the sets, literal numbers and relaxation of quadratic blocks.</summary>
internal sealed class BlockChecks(References references)
{
    private ModelSymbols Model => references.Model;

    private Faults Faults => references.Faults;

    public bool Check(Member block)
    {
        var argument = block[block.Role == Role.PairBlock ? "first" : "variables"];
        if (Variables(argument) is not { } variables)
            return false;

        var sets = Model.SetsOf(variables);
        if (block.Role is not (Role.DiagonalBlock or Role.PairBlock) && sets.Length == 0)
            return references.Mismatch(argument, sets, "an index set");

        var fits = block.Role switch
        {
            Role.QuadraticBlock => MatrixFits(block["matrix"], sets),
            Role.DiagonalBlock => IsWeight(block, block["weights"], sets),
            Role.FactorBlock => FactorsFit(block, sets),
            Role.SquaresBlock => SquaresFit(block, sets) && InterceptFits(block["Intercept"]),
            _ => PairFits(block, variables, sets),
        };
        return fits && references.IsValueOver(block["Around"], sets) && RelaxationFits(block, variables) && TypeFits(block);
    }

    private Member? Variables(Argument argument) =>
        references.Resolve(argument, member => member.IsVariable, "a variable. Name a property marked [OnOff], [Continuous], [Integer] or [Binary].");

    private string[]? IsOver(Argument argument, Func<string[], bool> fits, string expected) =>
        references.Numbers(argument) is { } sets && (fits(sets) || references.Mismatch(argument, sets, expected)) ? sets : null;

    /// <summary>Whether a block can run along this set: the variables have it just once.</summary>
    private static bool IsAxis(string set, string[] sets) => ModelSymbols.Covers(sets, [set]);

    private bool TypeFits(Member block) => Names.Ours(block.Type) == "Quadratic" || Model.SetsOf(block).Length > 0 || Faults.Add(
        Rules.WrongDeclaration, block.Location, block.Name, "be of type Quadratic. Quadratics needs variables with more sets than a matrix takes.");

    private bool MatrixFits(Argument matrix, string[] sets) => IsOver(
        matrix,
        own => own is [.., var rows, var columns] && rows == columns && IsAxis(rows, sets)
            && ModelSymbols.Covers(ModelSymbols.Without(sets, rows), [.. own.Take(own.Length - 2)]),
        $"{sets[0]} × {sets[0]}{(sets.Length > 1 ? " or another of the variables' sets twice, after any of the others," : "")}") is not null;

    private bool IsWeight(Member block, Argument weight, string[] sets) =>
        weight.Number < 0
            ? Faults.Add(Rules.IndefiniteBlock, weight.Location, block.Name, "a square has a negative weight. Make it at least 0.")
            : references.IsValueOver(weight, sets);

    private bool FactorsFit(Member block, string[] sets) =>
        IsOver(block["loadings"], own => own is [var rows, _] && IsAxis(rows, sets), $"{sets[0]} × some factors") is [_, var factors]
        && IsOver(block["factorCovariance"], own => own.Length is 1 or 2 && own.All(set => set == factors), $"{factors} × {factors}") is not null
        && IsWeight(block, block["specificVariance"], sets);

    private bool SquaresFit(Member block, string[] sets) =>
        IsOver(block["matrix"], own => own is [_, var columns] && IsAxis(columns, sets), $"some rows × {sets[0]}") is [var rows, var along]
        && references.IsValueOver(block["target"], [rows, .. ModelSymbols.Without(sets, along)]);

    private bool InterceptFits(Argument argument) =>
        argument.Value is null
        || (Variables(argument) is { } intercept && Model.SetsOf(intercept) is var sets
            && (sets is [] || references.Mismatch(argument, sets, "no set")));

    private bool PairFits(Member block, Member first, string[] sets)
    {
        var (argument, b12) = (block["second"], block["b12"]);
        if (Variables(argument) is not { } second)
            return false;
        if (second == first)
            return Faults.Add(Rules.WrongKind, argument.Location, second.Name, "a second variable. For squares of one, use [DiagonalBlock].");
        if (!Model.SetsOf(second).SequenceEqual(sets))
            return references.Mismatch(argument, Model.SetsOf(second), ModelSymbols.Describe(sets));
        if (!IsWeight(block, block["b11"], sets) || !references.IsValueOver(b12, sets) || !IsWeight(block, block["b22"], sets))
            return false;
        if (block["b11"].Number * block["b22"].Number is { } product && b12.Number * b12.Number > product * (1 + 1e-12))
        {
            var limit = FormattableString.Invariant($"{Math.Sqrt(product):G6}");
            return Faults.Add(
                Rules.IndefiniteBlock, b12.Location, block.Name, $"|b12| must be at most √(b11·b22) = {limit}. It is half the factor of x·y.");
        }

        return RelaxationFits(block, first) && RelaxationFits(block, second);
    }

    private bool RelaxationFits(Member block, Member variables)
    {
        var (relaxation, min, whenOff) = (block["Relaxation"], variables["MinWhenOn"], variables["WhenOff"]);
        var mayBeNegative = min.Value is null || min.Number < (whenOff.Value is null ? 0 : whenOff.Number);
        if (relaxation.Number != (int)KernelRelaxation.Conic || variables.Role != Role.OnOff || !mayBeNegative)
            return true;
        var fix = relaxation.Syntax is MemberAccessExpressionSyntax access ? new TextFix("Use Relaxation.Hull", access.Name.Span, "Hull") : null;
        return Faults.AddFixable(Rules.InvalidRelaxation, relaxation.Location, fix, variables.Name);
    }
}
