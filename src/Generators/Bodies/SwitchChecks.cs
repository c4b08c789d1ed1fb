using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using OnOffQp.Generators.Checks;
using OnOffQp.Generators.Reading;

namespace OnOffQp.Generators.Bodies;

/// <summary>Warns of two habits with switches that solve, but slowly or not as meant.</summary>
internal sealed class SwitchChecks(ModelBodies bodies, Faults faults)
{
    /// <summary>A factor this large, between an on-off variable and its own switch, is a stand-in for "no bound".</summary>
    private const double Big = 1000;

    public void Run()
    {
        foreach (var comparison in bodies.Comparisons)
        {
            var (left, right) = (ModelBodies.Bare(comparison.LeftOperand), ModelBodies.Bare(comparison.RightOperand));
            var (lesser, greater) = comparison.OperatorKind == BinaryOperatorKind.GreaterThanOrEqual ? (right, left) : (left, right);
            var isEquality = comparison.OperatorKind == BinaryOperatorKind.Equals;
            CheckCount(greater, lesser, isEquality);
            if (isEquality)
                CheckCount(lesser, greater, isEquality);
            else if (lesser is IBinaryOperation { OperatorKind: BinaryOperatorKind.Subtract } difference && ModelBodies.ConstantOf(greater) == 0)
                CheckBigM(difference.LeftOperand, ModelBodies.Bare(difference.RightOperand));
            else
                CheckBigM(lesser, greater);
        }
    }

    /// <summary>x ≤ M·z, or |x| ≤ M·z.</summary>
    private void CheckBigM(IOperation bounded, IOperation bound)
    {
        if (ModelBodies.Bare(bounded) is IInvocationOperation { TargetMethod.Name: "Abs", Instance: { } inner })
            bounded = inner;
        var (switches, factor) = bound switch
        {
            IBinaryOperation { OperatorKind: BinaryOperatorKind.Multiply, LeftOperand: var left, RightOperand: var right } =>
                left.Type is { } type && Names.IsNumber(type) ? (right, left) : (left, right),
            IInvocationOperation { TargetMethod.Name: "Times", Instance: { } instance, Arguments: [var data] } => (instance, data.Value),
            _ => (null, null),
        };
        if (bodies.VariableOf(bounded) is not { } variable || bodies.VariableOf(switches) is not { Role: Role.Binary } binary
            || Names.IsExpression(factor!.Type) || Names.IsVector(ModelBodies.Bare(factor).Type))
        {
            return;
        }

        var size = ModelBodies.ConstantOf(factor);
        var advice = variable.Role switch
        {
            Role.Continuous or Role.Integer when size >= Big || variable["Min"].Value is null || variable["Min"].Number == 0 =>
                $"Declare it [OnOff(nameof({binary.Name}))], with a bound only if it has one.",
            Role.OnOff when variable["switch"].Name == binary.Name && size >= Big =>
                "[OnOff] does that already: remove the rule, and set MaxWhenOn if it is a real limit.",
            _ => null,
        };
        if (advice is not null)
            faults.Add(Rules.BigM, bound.Syntax.GetLocation(), variable.Name, binary.Name, advice);
    }

    /// <summary>Σz ≥ k. "Exactly one" chooses among alternatives, and does not count holdings.</summary>
    private void CheckCount(IOperation count, IOperation least, bool isEquality)
    {
        if (count is not IInvocationOperation { TargetMethod.Name: "Sum" or "SumBy" or "RowSums" or "ColumnSums" } sum
            || bodies.MemberOf(sum.Instance) is not { Role: Role.Binary } binary
            || Names.IsExpression(least.Type) || Names.IsVector(least.Type) || ModelBodies.ConstantOf(least) <= (isEquality ? 1 : 0))
        {
            return;
        }

        var governed = bodies.Model.Members.Where(member => member.Role == Role.OnOff && member["switch"].Name == binary.Name).ToList();
        if (governed.Count > 0 && governed.TrueForAll(CanIdle))
            faults.Add(Rules.EmptyCount, count.Syntax.GetLocation(), binary.Name, governed[0].Name);
    }

    /// <summary>Whether the variable can surely be on at its value when off. Bounds that are data leave that to run time.</summary>
    private static bool CanIdle(Member variable)
    {
        var (min, max, size) = (variable["MinWhenOn"], variable["MaxWhenOn"], variable["MinSize"]);
        var whenOff = variable["WhenOff"].Value is null ? 0 : variable["WhenOff"].Number;
        return (size.Value is null || size.Number == 0)
            && (min.Value is null || min.Number <= whenOff) && (max.Value is null || max.Number >= whenOff);
    }
}
