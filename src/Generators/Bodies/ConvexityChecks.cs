using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Operations;
using OnOffQp.Generators.Checks;
using OnOffQp.Generators.Reading;

namespace OnOffQp.Generators.Bodies;

/// <summary>
/// Reports an objective or constraint whose quadratic parts all bend the wrong way. A mixture may still be convex, so it is left to run time.
/// </summary>
internal sealed class ConvexityChecks
{
    private static readonly Curvature Flat = new(0, null);

    private readonly ModelBodies bodies;
    private readonly Faults faults;
    private readonly Inference<Curvature> curvatures;

    public ConvexityChecks(ModelBodies bodies, Faults faults) => (this.bodies, this.faults, curvatures) = (bodies, faults, new(Infer));

    public void Run()
    {
        var goal = bodies.Goal;
        const string Advice = "Minimise a convex quadratic, or maximise its negative.";
        if (goal is { IsBlock: true, Maximizes: true } && !bodies.Model.IsInBase(goal.Symbol))
            faults.Add(Rules.NotConvex, goal.LocationOf(goal.Goals[0]), goal.Name, "convex", "maximised", Advice);
        foreach (var result in bodies.ObjectiveResults())
        {
            if (curvatures.Of(result) is { Source: { } source } objective && objective.Sign == (goal!.Maximizes ? 1 : -1))
                Report(source, goal.Maximizes ? "maximised" : "negated in what is minimised", Advice);
        }

        foreach (var comparison in bodies.Comparisons)
            Check(comparison);
    }

    private void Check(IBinaryOperation comparison)
    {
        if (Add(curvatures.Of(comparison.LeftOperand), Scale(curvatures.Of(comparison.RightOperand), -1)) is not { Source: { } source } difference)
            return;
        if (comparison.OperatorKind == BinaryOperatorKind.Equals)
            Report(source, "set equal to anything", "Bound it above instead.");
        else if (difference.Sign == (comparison.OperatorKind == BinaryOperatorKind.GreaterThanOrEqual ? 1 : -1))
            Report(source, "bounded below", "It can only be bounded above.");
    }

    private void Report(IOperation source, string use, string advice) =>
        faults.Add(Rules.NotConvex, source.Syntax.GetLocation(), source.Syntax, "convex", use, advice);

    private Curvature? Infer(IOperation operation) => operation switch
    {
        _ when Names.Ours(operation.Type) is not ("Quadratic" or "Quadratics") => IsFlat(operation) ? Flat : null,
        _ when bodies.MemberOf(operation) is { IsBlock: true } => new(1, operation),
        IInvocationOperation { TargetMethod.Name: "Square" or "SumOfSquares" or "Pow" } call when IsOurs(call) => new(1, operation),
        IInvocationOperation { TargetMethod.Name: "Dot", Instance: { } left, Arguments: [var right] } call
            when IsOurs(call) && Names.Ours(left.Type) != "Quadratics" => Product(call, left, right.Value),
        IInvocationOperation { TargetMethod.Name: "Sum" } call when IsOurs(call) =>
            curvatures.Of(call.Instance ?? ModelBodies.ResultOf(ModelBodies.OperandsOf(call)[^1])),
        IPropertyReferenceOperation { Arguments.Length: > 0, Instance: var all } when Names.Ours(all?.Type) == "Quadratics" => curvatures.Of(all),
        IUnaryOperation { OperatorKind: UnaryOperatorKind.Minus } negation => Scale(curvatures.Of(negation.Operand), -1),
        IBinaryOperation binary => OfOperator(binary, binary.LeftOperand, binary.RightOperand),
        _ => Through(operation, curvatures.Of(bodies.Definition(operation))),
    };

    private static bool IsOurs(IInvocationOperation call) => ModelBodies.IsOurs(call.TargetMethod);

    /// <summary>A product of Linears has the type of a linear expression, though it may be quadratic.</summary>
    private static bool IsFlat(IOperation operation) =>
        operation.Type is { TypeKind: not TypeKind.Error } type && !Names.IsConstraint(type) && !operation.DescendantsAndSelf().Any(part =>
            part is IBinaryOperation { OperatorKind: BinaryOperatorKind.Multiply, OperatorMethod: { } method }
            && method.Parameters.All(factor => Names.Ours(factor.Type) is "Linears" or "Linear"));

    /// <summary>A convex helper is itself the guilty part where it is misused, since its own body is right.</summary>
    private static Curvature? Through(IOperation reference, Curvature? definition) => definition is { Sign: 1 } ? new(1, reference) : definition;

    private Curvature? OfOperator(IBinaryOperation binary, IOperation left, IOperation right) => binary.OperatorKind switch
    {
        BinaryOperatorKind.Add => Add(curvatures.Of(left), curvatures.Of(right)),
        BinaryOperatorKind.Subtract => Add(curvatures.Of(left), Scale(curvatures.Of(right), -1)),
        BinaryOperatorKind.Multiply when Names.Ours(left.Type) == "Linear" => Product(binary, left, right),
        BinaryOperatorKind.Multiply when Names.Ours(left.Type) is null => Scale(curvatures.Of(right), ModelBodies.ConstantOf(left)),
        _ => Names.IsExpression(right.Type) ? null : Scale(curvatures.Of(left), ModelBodies.ConstantOf(right)),
    };

    private static Curvature? Product(IOperation product, IOperation left, IOperation right) =>
        SyntaxFactory.AreEquivalent(left.Syntax, right.Syntax) ? new(1, product) : null;

    private static Curvature? Scale(Curvature? curvature, double? factor) =>
        curvature == Flat || factor == 0 ? Flat
        : curvature is null || factor is null or double.NaN ? null
        : curvature with { Sign = curvature.Sign * Math.Sign(factor.Value) };

    private static Curvature? Add(Curvature? left, Curvature? right) =>
        left is null || right is null || left.Sign * right.Sign < 0 ? null : left == Flat ? right : left;

    /// <summary>1 for convex, −1 for concave and 0 for linear, with the first convex part that makes it so.</summary>
    private sealed record Curvature(int Sign, IOperation? Source);
}
