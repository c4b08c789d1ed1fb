using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using OnOffQp.Generators.Checks;
using OnOffQp.Generators.Reading;

namespace OnOffQp.Generators.Bodies;

/// <summary>Reports logic on expressions that hold other variables than switches.</summary>
internal sealed class LogicChecks
{
    private const string CompareIt = "Compare it with <=, >= or ==, or use its switch.";

    private readonly ModelBodies bodies;
    private readonly Faults faults;

    /// <summary>The first part of an expression that is a block, or a variable and no switch.</summary>
    private readonly Inference<IOperation> nonSwitches;

    public LogicChecks(ModelBodies bodies, Faults faults) => (this.bodies, this.faults, nonSwitches) = (bodies, faults, new(Infer));

    public void Run()
    {
        foreach (var operation in bodies.Operations)
        {
            var (use, advice, operands) = Use(operation);
            if (operands.FirstOrDefault(operand => nonSwitches.Of(operand) is not null) is { } guilty)
                faults.Add(Rules.NotASwitch, guilty.Syntax.GetLocation(), use, guilty.Syntax, advice);
        }
    }

    private static (string Use, string Advice, IOperation[] Operands) Use(IOperation operation) => operation switch
    {
        IUnaryOperation { OperatorKind: UnaryOperatorKind.Not } not when IsOnSwitches(not.OperatorMethod) => ("'!'", CompareIt, [not.Operand]),
        IBinaryOperation { OperatorMethod: { Name: "op_BitwiseAnd" or "op_BitwiseOr" } method } joined when IsOnSwitches(method) =>
            (method.Name == "op_BitwiseAnd" ? "'&'" : "'|'", CompareIt, [joined.LeftOperand, joined.RightOperand]),
        IConversionOperation { OperatorMethod: { } method } rule when Names.Ours(method.ReturnType) is "Constraint" or "Constraints" =>
            ("A constraint without a comparison", CompareIt, [rule.Operand]),
        IInvocationOperation { TargetMethod: { Name: "Implies" } method, Instance: { } premise } call when ModelBodies.IsOurs(method) => (
            "Implies",
            "The premise must be a switch, and the rest a switch or a constraint. For \"x > a implies rule\", write x <= a | rule.",
            [premise, .. call.Arguments.Select(argument => argument.Value).Where(value => Names.IsExpression(value.Type))]),
        IInvocationOperation { TargetMethod: { Name: "Count" } method } call when ModelBodies.IsOurs(method) =>
            ("Count", "Give the variables a switch with [OnOff], and sum the switches.", ModelBodies.OperandsOf(call)),
        _ => ("", "", []),
    };

    private static bool IsOnSwitches(IMethodSymbol? method) => Names.Ours(method?.ContainingType) is "Linear" or "Linears";

    /// <summary>The result of logic is a switch, and its operands are checked where they stand.</summary>
    private IOperation? Infer(IOperation operation) => operation switch
    {
        IDelegateCreationOperation => nonSwitches.Of(ModelBodies.ResultOf(operation)),
        _ when Names.Ours(operation.Type) is null || Use(operation).Operands.Length > 0 => null,
        _ when bodies.MemberOf(operation) is { Role: not Role.None } member => member.Role is Role.Binary or Role.Constraint ? null : operation,
        IBinaryOperation or IUnaryOperation => First(operation.ChildOperations),
        IInvocationOperation call when ModelBodies.IsOurs(call.TargetMethod) => First(ModelBodies.OperandsOf(call)),
        IPropertyReferenceOperation { Arguments.Length: > 0 } entry => nonSwitches.Of(entry.Instance),
        _ => nonSwitches.Of(bodies.Definition(operation)),
    };

    private IOperation? First(IEnumerable<IOperation> parts) => parts.Select(nonSwitches.Of).FirstOrDefault(part => part is not null);
}
