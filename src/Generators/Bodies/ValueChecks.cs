using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using OnOffQp.Generators.Checks;
using OnOffQp.Generators.Reading;

namespace OnOffQp.Generators.Bodies;

/// <summary>Reports C# that takes an expression for the number or the truth value that it will have only after the solve.</summary>
internal static class ValueChecks
{
    public static void Run(IOperation operation, Faults faults)
    {
        switch (operation)
        {
            case IUnaryOperation { OperatorKind: UnaryOperatorKind.True } test when ModelBodies.IsOurs(test.OperatorMethod):
                Add(test.Operand, "It cannot steer if or ?:. Write z.Implies(rule) and (!z).Implies(other), or z * a + !z * b.");
                break;
            case IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalOr, Syntax: BinaryExpressionSyntax { OperatorToken: var or } } either
                when ModelBodies.IsOurs(either.OperatorMethod):
                faults.AddFixable(
                    Rules.NoValueYet, or.GetLocation(), new("Use '|'", or.Span, "|"), either.LeftOperand.Syntax, "Write | in place of ||.");
                break;
            case ICompoundAssignmentOperation { Target: { Type: { } type } total, Value: var term }
                when Names.IsNumber(type) && Names.IsExpression(ModelBodies.Bare(term).Type):
                var kind = Names.Ours(ModelBodies.Bare(term).Type) == "Quadratic" ? "Quadratic" : "Linear";
                Add(term, $"It cannot be added to a number. Declare the total as an expression: {kind} {total.Syntax} = 0;");
                break;
            case IInvocationOperation { TargetMethod: { Name: "Max" or "Min", ContainingType.Name: "Enumerable" } method } call
                when Names.IsExpression(method.ReturnType) && call.Arguments.All(argument => argument.Parameter?.Name != "comparer"):
                Add(call, $"LINQ would compare the expressions. Write a.{method.Name}(b), or give them the type Linear.");
                break;
        }

        void Add(IOperation guilty, string advice) => faults.Add(Rules.NoValueYet, guilty.Syntax.GetLocation(), guilty.Syntax, advice);
    }
}
