using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using OnOffQp.Generators.Checks;
using OnOffQp.Generators.Reading;
using static OnOffQp.Generators.Reading.ModelSymbols;

namespace OnOffQp.Generators.Bodies;

/// <summary>Infers the index sets of expressions and data in bodies, and reports where they do not match. A range counts as its set.</summary>
internal sealed class SetChecks
{
    private readonly ModelBodies bodies;
    private readonly Faults faults;
    private readonly KeyChecks keys;
    private readonly Inference<string[]> sets;

    public SetChecks(ModelBodies bodies, Faults faults) =>
        (this.bodies, this.faults, keys, sets) = (bodies, faults, new(bodies.Model, faults), new(Infer));

    private ModelSymbols Model => bodies.Model;

    public void Run()
    {
        foreach (var operation in bodies.Operations)
        {
            if (operation is IInvalidOperation { Syntax: InvocationExpressionSyntax call, SemanticModel: { } semantics })
                keys.CheckUnboundSelector(call, semantics, receiver => sets.Of(semantics.GetOperation(receiver)));
            else if (operation is IBinaryOperation { OperatorMethod: not null } || IsOnVector(operation))
                sets.Of(operation);
        }
    }

    private static bool IsOnVector(IOperation operation) => ModelBodies.OperandsOf(operation) is [var first, ..] && IsVector(first)
        && (operation is IPropertyReferenceOperation { Arguments.Length: > 0 }
            || ModelBodies.IsOurs((operation as IInvocationOperation)?.TargetMethod));

    private static bool IsVector(IOperation operand) => Names.IsVector(ModelBodies.Bare(operand).Type) || Names.Ours(operand.Type) == "Constraints";

    private static bool IsScalar(IOperation operand) =>
        operand.Type is { } type && (Names.IsExpression(type) || Names.IsNumber(type) || Names.Ours(type) == "Constraint");

    private string[]? Infer(IOperation operation) => operation switch
    {
        _ when bodies.MemberOf(operation) is ({ IsVariable: true } or { IsBlock: true } or { Role: Role.Data or Role.Map }) and var member =>
            Model.SetsOf(member),
        IBinaryOperation binary when Names.Ours(binary.OperatorMethod?.ContainingType) is "Linears" or "Quadratics" or "Constraints" =>
            OfOperator(binary, binary.LeftOperand, binary.RightOperand),
        IUnaryOperation unary when Names.IsVector(unary.Type) => sets.Of(unary.Operand),
        _ when IsOnVector(operation) && ModelBodies.OperandsOf(operation) is var operands => sets.Of(operands[0]) is not { } own ? null
            : operation is IInvocationOperation call ? OfCall(call.TargetMethod.Name, operands[0], own, operands.ElementAtOrDefault(1))
            : keys.Remaining(operands[0], own, [.. operands.Skip(1)]),
        _ => sets.Of(bodies.Definition(operation)),
    };

    private string[]? OfOperator(IBinaryOperation binary, IOperation left, IOperation right)
    {
        if (binary.OperatorKind != BinaryOperatorKind.Multiply || ((IsVector(left) || IsScalar(left)) && (IsVector(right) || IsScalar(right))))
            return IsVector(left) ? Joined(left, right) : Joined(right, left);
        if ((sets.Of(left), sets.Of(right)) is not ({ Length: > 1 } matrix, [var first, ..] vector) || IsVector(left))
            return null;
        return matrix is [var rows, var columns] && columns == first
            ? [rows, .. vector.Skip(1)]
            : Report(left, $"'{left.Syntax}' is over {Describe(matrix)}, but to multiply '{right.Syntax}' it needs some rows × {first}.");
    }

    /// <summary>Of two vectors, the one with more sets leads. Data never does.</summary>
    private string[]? Joined(IOperation vector, IOperation other)
    {
        var (own, given) = (sets.Of(vector), IsScalar(other) ? [] : sets.Of(other));
        return own is null || (given is null && IsVector(other)) ? null
            : IsVector(other) && given!.Length > own.Length ? Combine(given, vector, own)
            : Combine(own, other, given);
    }

    private string[]? OfCall(string method, IOperation instance, string[] own, IOperation? argument) => (method, argument) switch
    {
        ("Dot" or "Times" or "SumBy" or "Only", IDelegateCreationOperation selector) =>
            keys.SelectorFits(selector, instance, own) && method == "Times" ? own : null,
        ("Dot" or "Times" or "Implies" or "Max" or "Min", not null and not IDelegateCreationOperation) =>
            Joined(instance, argument) is { } all && method != "Dot" ? all : null,
        ("SumBy", not null) when Combine(own, argument, sets.Of(argument)) is not null && bodies.MemberOf(argument) is { Role: Role.Map } map =>
            [.. own.Select(set => set == map["from"].Name ? map["to"].Name! : set)],
        ("RowSums" or "ColumnSums" or "Row" or "Column", _) when own.Length < 2 =>
            Report(instance, $"'{instance.Syntax}' is over {Describe(own)} alone, but {method} needs more sets. Write Sum() or [key]."),
        ("RowSums" or "Column", _) when argument is null || keys.Fits(argument, own[^1]) => [.. own.Take(own.Length - 1)],
        ("ColumnSums" or "Row", _) when argument is null || keys.Fits(argument, own[0]) => [.. own.Skip(1)],
        ("Abs" or "Square" or "Sqrt" or "Piecewise", _) => own,
        _ => null,
    };

    private string[]? Combine(string[] whole, IOperation operand, string[]? part) => part is null || Covers(whole, part) ? whole : Report(
        operand, $"'{operand.Syntax}' is over {Describe(part)}, but is combined with expressions over {Describe(whole)}. {Advice(whole, part)}");

    private string Advice(string[] whole, string[] part)
    {
        var maps = Model.Members.Where(member => member.Role == Role.Map);
        return maps.FirstOrDefault(map => Links(map, whole, part) || Links(map, part, whole)) is { } link
                ? $"To go from {link["from"].Name} to {link["to"].Name}, write SumBy({link.Name})."
            : part.Any(set => whole.Count(other => other == set) > 1) ? "That could mean either side. Write the rule for each key."
            : part.All(whole.Contains) ? "Give the sets in the same order."
            : whole.All(part.Contains) ? "Data cannot add a set. Write the rule for each key, or use matrix * X."
            : "Use a member over those sets, or correct its attribute.";

        static bool Links(Member map, string[] from, string[] to) => from.Contains(map["from"].Name) && to.Contains(map["to"].Name);
    }

    private string[]? Report(IOperation operand, string fault)
    {
        faults.Add(Rules.SetMismatch, operand.Syntax.GetLocation(), fault);
        return null;
    }
}
