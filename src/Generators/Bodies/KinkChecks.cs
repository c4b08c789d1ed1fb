using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using OnOffQp.Generators.Checks;
using OnOffQp.Generators.Reading;

namespace OnOffQp.Generators.Bodies;

/// <summary>
/// Reports a Max, Min, Norm, Sqrt or Abs that bends the wrong way. Unlike a quadratic, each must be right by itself. One whose factor is data
/// is left to run time.
/// </summary>
internal sealed class KinkChecks
{
    private static readonly string[] Sums = ["Sum", "SumBy", "RowSums", "ColumnSums", "Average", "Row", "Column", "Only"];

    private readonly ModelBodies bodies;
    private readonly Faults faults;
    private readonly Inference<Kink[]> kinks;

    public KinkChecks(ModelBodies bodies, Faults faults) => (this.bodies, this.faults, kinks) = (bodies, faults, new(Infer));

    public void Run()
    {
        foreach (var result in bodies.ObjectiveResults())
            Check(Of(result, 1), bodies.Goal!.Maximizes ? -1 : 1, "maximised", "minimised");
        foreach (var comparison in bodies.Comparisons)
        {
            var side = comparison.OperatorKind switch { BinaryOperatorKind.Equals => 0, BinaryOperatorKind.LessThanOrEqual => 1, _ => -1 };
            Check([.. Of(comparison.LeftOperand, 1), .. Of(comparison.RightOperand, -1)], side, "bounded below", "bounded above");
        }

        foreach (var root in bodies.Operations.OfType<IInvocationOperation>().Where(IsRootOfLinear))
        {
            const string Advice = "Sqrt takes a block or a sum of squares. To follow the curve of a variable's root, use Piecewise.";
            faults.Add(Rules.NotConvex, root.Syntax.GetLocation(), root.Syntax, "concave", "written with Sqrt", Advice);
        }
    }

    private void Check(Kink[] found, int side, string wrongForConvex, string wrongForConcave)
    {
        var wrong = found.Where(kink => kink.Sign * (kink.IsConvex ? 1 : -1) != side);
        if (wrong.FirstOrDefault(kink => !found.Any(other => MayCancel(kink, other))) is not var (source, isConvex, _))
            return;
        var use = side == 0 ? "set equal to anything" : isConvex ? wrongForConvex : wrongForConcave;
        var advice = $"It can only be {(isConvex ? "minimised or bounded above" : "maximised or bounded below")}. "
            + "For one of several rules write |, for a least size MinSize, and for any other shape Piecewise.";
        faults.Add(Rules.NotConvex, source.Syntax.GetLocation(), source.Syntax, isConvex ? "convex" : "concave", use, advice);
    }

    private static bool MayCancel(Kink kink, Kink other) => kink.Source == other.Source && kink.Sign != other.Sign;

    private Kink[] Of(IOperation? operation, double? factor) => factor is > 0 or < 0
        ? [.. (kinks.Of(operation) ?? []).Select(kink => kink with { Sign = kink.Sign * Math.Sign(factor.Value) })]
        : [];

    private Kink[]? Infer(IOperation operation) => operation switch
    {
        IDelegateCreationOperation => Of(ModelBodies.ResultOf(operation), 1),
        _ when !Names.IsExpression(operation.Type) && !Names.IsVector(operation.Type) => null,
        IInvocationOperation call when ModelBodies.IsOurs(call.TargetMethod) => OfCall(call, ModelBodies.OperandsOf(call)),
        IPropertyReferenceOperation { Arguments.Length: > 0 } entry => Of(entry.Instance, 1),
        IUnaryOperation { OperatorKind: UnaryOperatorKind.Minus } negation => Of(negation.Operand, -1),
        IBinaryOperation { LeftOperand: var left, RightOperand: var right } binary => binary.OperatorKind switch
        {
            BinaryOperatorKind.Add => [.. Of(left, 1).Union(Of(right, 1))],
            BinaryOperatorKind.Subtract => [.. Of(left, 1).Union(Of(right, -1))],
            _ => [.. Of(left, ModelBodies.ConstantOf(right)), .. Of(right, ModelBodies.ConstantOf(left))],
        },
        _ => kinks.Of(bodies.Definition(operation)),
    };

    private Kink[]? OfCall(IInvocationOperation call, IOperation[] operands) => call.TargetMethod.Name switch
    {
        "Max" or "Min" => [new(call, call.TargetMethod.Name == "Max", 1), .. operands.SelectMany(operand => Of(operand, 1)).Distinct()],
        "Norm" or "Sqrt" when !IsRootOfLinear(call) => [new(call, true, 1)],
        "Abs" when bodies.VariableOf(operands[0]) is { } variable && TakesBothSigns(variable) => [new(call, true, 1)],
        var name when Sums.Contains(name) => [.. operands.SelectMany(operand => Of(operand, 1))],
        _ => null,
    };

    /// <summary>Where bounds settle the sign, an absolute value may stand anywhere.</summary>
    private static bool TakesBothSigns(Member variable)
    {
        var (min, max) = variable.Role == Role.OnOff ? (variable["MinWhenOn"], variable["MaxWhenOn"]) : (variable["Min"], variable["Max"]);
        return variable is { IsVariable: true, Role: not Role.Binary } && variable["MinSize"].Value is null && variable["WhenOff"].Value is null
            && (min.Value is null || min.Number < 0) && (max.Value is null || max.Number > 0);
    }

    private bool IsRootOfLinear(IInvocationOperation call)
    {
        if (call.TargetMethod.Name != "Sqrt" || !ModelBodies.IsOurs(call.TargetMethod))
            return false;
        var argument = ModelBodies.Bare(ModelBodies.OperandsOf(call)[0]);
        if (argument is IInvocationOperation { TargetMethod.Name: "Sum" or "Dot", Instance: { } all } sum && Names.Ours(sum.Type) == "Linear")
            argument = all;
        return bodies.VariableOf(argument) is { IsVariable: true };
    }

    /// <summary>A function in an expression, with the sign of its factor there.</summary>
    private sealed record Kink(IOperation Source, bool IsConvex, int Sign);
}
