using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using OnOffQp.Generators.Checks;
using OnOffQp.Generators.Reading;

namespace OnOffQp.Generators.Bodies;

/// <summary>Infers the index sets of expressions and data in bodies, and reports where they meet and do not match.</summary>
internal sealed class SetChecks
{
    private readonly ModelBodies bodies;
    private readonly Faults faults;
    private readonly Inference<string[]> sets;

    public SetChecks(ModelBodies bodies, Faults faults) => (this.bodies, this.faults, sets) = (bodies, faults, new(Infer));

    private ModelSymbols Model => bodies.Model;

    public void Run()
    {
        foreach (var operation in bodies.Operations.Where(operation => Names.Ours(ModelBodies.SymbolOf(operation)?.ContainingType) == "Linears"
            || operation is IBinaryOperation { OperatorMethod: not null }))
        {
            sets.Of(operation);
        }
    }

    private string[]? Infer(IOperation operation) => operation switch
    {
        _ when bodies.MemberOf(operation) is ({ IsVariable: true } or { Role: Role.Data or Role.Map }) and var member => Model.SetsOf(member),
        IBinaryOperation binary when Names.Ours(binary.OperatorMethod?.ContainingType) == "Linears" => OfOperator(binary),
        IUnaryOperation unary when Names.IsVector(unary.Type) => sets.Of(unary.Operand),
        IInvocationOperation { Instance: { } instance } call when Names.IsVector(instance.Type) =>
            sets.Of(instance) is { } own ? OfCall(call, instance, own) : null,
        IPropertyReferenceOperation { Instance: { } instance, Arguments.Length: > 0 } entry when Names.IsVector(instance.Type) =>
            CheckKeys(instance, [.. entry.Arguments.Select(argument => argument.Value)]),
        _ => sets.Of(bodies.Definition(operation)),
    };

    private string[]? OfOperator(IBinaryOperation binary)
    {
        var (left, right) = (binary.LeftOperand, binary.RightOperand);
        var (leftSets, rightSets) = (OperandSets(left), OperandSets(right));
        if (binary.OperatorKind == BinaryOperatorKind.Multiply && !IsScalar(left) && !IsScalar(right))
        {
            return leftSets is null || rightSets is null || !HasRank(right, rightSets, 1) ? null
                : leftSets is [var rows, var columns] && columns == rightSets[0] ? [rows]
                : Mismatch(left, leftSets, $"some rows × {rightSets[0]}");
        }

        var leftLeads = Names.IsVector(left.Type) && !(Names.IsVector(right.Type) && rightSets?.Length > leftSets?.Length);
        var (whole, part, other) = leftLeads ? (leftSets, rightSets, right) : (rightSets, leftSets, left);
        return whole is null || (part is null && Names.IsVector(other.Type) && whole.Length == 1) ? null : Combine(whole, other, part);
    }

    private string[]? OfCall(IInvocationOperation call, IOperation instance, string[] own)
    {
        var argument = call.Arguments.FirstOrDefault()?.Value;
        var given = sets.Of(argument);
        switch (call.TargetMethod.Name)
        {
            case "Dot" when Names.IsVector(argument!.Type) && given?.Length > own.Length:
                Combine(given, instance, own);
                return null;
            case "Dot":
                Combine(own, argument!, given);
                return null;
            case "Times":
                return Combine(own, argument!, given);
            case "SumBy" when HasRank(instance, own, 1) && Combine(own, argument!, given) is not null:
                return bodies.MemberOf(argument) is { Role: Role.Map } map ? [map["to"].Name!] : null;
            case "RowSums" or "Column" when HasRank(instance, own, 2):
                return argument is null || KeyFits(argument, own[1]) ? [own[0]] : null;
            case "ColumnSums" or "Row" when HasRank(instance, own, 2):
                return argument is null || KeyFits(argument, own[0]) ? [own[1]] : null;
            default:
                return call.TargetMethod.Name == "Abs" ? own : null;
        }
    }

    private string[]? CheckKeys(IOperation instance, IOperation[] keys)
    {
        if (sets.Of(instance) is { } own && HasRank(instance, own, keys.Length))
        {
            for (var k = 0; k < keys.Length; k++)
                KeyFits(keys[k], own[k]);
        }

        return null;
    }

    /// <summary>A key must be of the type of the set's keys, or a position that is not known to be one in another set.</summary>
    private bool KeyFits(IOperation key, string set)
    {
        var (bare, expected) = (ModelBodies.Bare(key), Model.KeyTypeOf(set)!);
        if (bare is IParameterReferenceOperation { Parameter: { Type.SpecialType: SpecialType.System_Int32 } position }
            && Model.Find(position.ContainingSymbol) is { Role: Role.Constraint } rule
            && Model.SetsOf(rule)[position.Ordinal] is var own && own != set
            && Model.KeyTypeOf(own)!.SpecialType != SpecialType.System_Int32)
        {
            return Mismatch(key, [own], set) is not null;
        }

        var type = bare.Type is null ? null : Names.WithoutNullable(bare.Type);
        return type is not { IsSealed: true, SpecialType: not SpecialType.System_Int32 } || !expected.IsSealed
            || Names.Same(type.OriginalDefinition, expected.OriginalDefinition)
            || faults.Add(Rules.SetMismatch, key.Syntax.GetLocation(), key.Syntax, $"keys of type {type}", $"the keys of {set} ({expected})");
    }

    private string[]? OperandSets(IOperation operand) => IsScalar(operand) ? [] : sets.Of(operand);

    private static bool IsScalar(IOperation operand) => Names.IsExpression(operand.Type) || operand.Type?.SpecialType == SpecialType.System_Double;

    private string[]? Combine(string[] whole, IOperation operand, string[]? part) =>
        part is null || ModelSymbols.Covers(whole, part) ? whole : Mismatch(operand, part, ModelSymbols.Describe(whole));

    private bool HasRank(IOperation operand, string[] own, int rank) =>
        own.Length == rank || Mismatch(operand, own, rank == 1 ? "one index set" : "two index sets") is not null;

    private string[]? Mismatch(IOperation operand, string[] actual, string expected)
    {
        faults.Add(Rules.SetMismatch, operand.Syntax.GetLocation(), operand.Syntax, ModelSymbols.Describe(actual), expected);
        return null;
    }
}
