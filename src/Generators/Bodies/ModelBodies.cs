using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using OnOffQp.Generators.Reading;

namespace OnOffQp.Generators.Bodies;

/// <summary>The code that the user wrote in a model, with ways to see through conversions, locals and helper members.</summary>
internal sealed class ModelBodies
{
    private readonly ILookup<ISymbol?, IOperation> results;
    private readonly Dictionary<ISymbol, IOperation?> locals = new(SymbolEqualityComparer.Default);

    public ModelBodies(ModelSymbols model, IEnumerable<(ISymbol Owner, IOperation Block)> blocks)
    {
        Model = model;
        var all = blocks.SelectMany(found => found.Block.DescendantsAndSelf(), (found, operation) => (found.Owner, Operation: operation)).ToList();
        Operations = [.. all.Select(found => found.Operation)];
        results = all.Where(found => found.Operation is IReturnOperation { ReturnedValue: not null } && !IsInFunction(found.Operation)).ToLookup(
            found => (ISymbol?)((found.Owner as IMethodSymbol)?.AssociatedSymbol ?? found.Owner),
            found => ((IReturnOperation)found.Operation).ReturnedValue!,
            SymbolEqualityComparer.Default);

        foreach (var declarator in Operations.OfType<IVariableDeclaratorOperation>())
            locals[declarator.Symbol] = declarator.Initializer?.Value;
        foreach (var written in Operations.OfType<ILocalReferenceOperation>().Where(IsWritten))
            locals[written.Local] = null;
    }

    public ModelSymbols Model { get; }

    public List<IOperation> Operations { get; }

    /// <summary>The objective: the model's own, or else the one that it inherits.</summary>
    public Member? Goal => Model.Members.LastOrDefault(member => member.Goals.Length > 0);

    /// <summary>The uses of the language's comparison operators.</summary>
    public IEnumerable<IBinaryOperation> Comparisons => Operations.OfType<IBinaryOperation>().Where(operation =>
        Names.Ours(operation.Type) is "Constraint" or "Constraints"
        && operation.OperatorKind is BinaryOperatorKind.LessThanOrEqual or BinaryOperatorKind.GreaterThanOrEqual or BinaryOperatorKind.Equals);

    public static IOperation Bare(IOperation operation) => operation is IConversionOperation conversion ? Bare(conversion.Operand) : operation;

    /// <summary>The value of a numeric constant.</summary>
    public static double? ConstantOf(IOperation operation) => Argument.AsNumber(Bare(operation).ConstantValue.Value);

    public static ISymbol? SymbolOf(IOperation operation) =>
        operation switch { IMemberReferenceOperation reference => reference.Member, IInvocationOperation call => call.TargetMethod, _ => null };

    /// <summary>Whether a method is the language's, or a selector that was generated for it.</summary>
    public static bool IsOurs(IMethodSymbol? method) => method?.ContainingType is { } type
        && (Names.Ours(type.ContainingType ?? type) is not null || type.Name is "OnOffQpSelectors" or "ExpressionExtremes");

    /// <summary>What a call or an indexer is on, and then its arguments, whether or not the method is an extension.</summary>
    public static IOperation[] OperandsOf(IOperation operation)
    {
        var (instance, arguments) = operation switch
        {
            IInvocationOperation call => (call.Instance, call.Arguments),
            IPropertyReferenceOperation entry => (entry.Instance, entry.Arguments),
            _ => (null, []),
        };
        var values = arguments.SelectMany(argument => argument is { ArgumentKind: ArgumentKind.ParamArray, Value: IArrayCreationOperation list }
            ? list.Initializer!.ElementValues
            : [argument.Value]);
        return [.. instance is null ? values : values.Prepend(instance)];
    }

    /// <summary>What a lambda with a single expression gives.</summary>
    public static IOperation? ResultOf(IOperation lambda) =>
        lambda is IDelegateCreationOperation { Target: IAnonymousFunctionOperation { Body.Operations: [IReturnOperation only] } }
            ? only.ReturnedValue
            : null;

    /// <summary>What the objective, or the model's override of it, returns.</summary>
    public IEnumerable<IOperation> ObjectiveResults() =>
        results.Where(member => Names.WithOverridden(member.Key).Any(symbol => Names.Same(symbol, Goal?.Symbol))).SelectMany(member => member);

    /// <summary>The member in X, or in X[keys].</summary>
    public Member? VariableOf(IOperation? operation) =>
        operation is not null && Bare(operation) is IPropertyReferenceOperation { Arguments.Length: > 0 } entry
            ? MemberOf(entry.Instance)
            : MemberOf(operation);

    /// <summary>The member of this very model that an operation reads or calls.</summary>
    public Member? MemberOf(IOperation? operation) => operation is null ? null : Bare(operation) switch
    {
        IMemberReferenceOperation { Instance: null or IInstanceReferenceOperation } reference => Model.Find(reference.Member),
        IInvocationOperation { Instance: null or IInstanceReferenceOperation } call => Model.Find(call.TargetMethod),
        _ => null,
    };

    /// <summary>What a local that is set once, or a helper with one result, stands for; null for anything else.</summary>
    public IOperation? Definition(IOperation operation) =>
        operation is ILocalReferenceOperation { Local: var local } ? locals.TryGetValue(local, out var value) ? value : null
        : MemberOf(operation) is { Role: Role.None } && SymbolOf(operation) is { IsVirtual: false, IsOverride: false } helper
            && results[helper].ToList() is [var only] ? only
        : null;

    private static bool IsInFunction(IOperation? operation) =>
        operation is IAnonymousFunctionOperation or ILocalFunctionOperation || (operation is not null && IsInFunction(operation.Parent));

    private static bool IsWritten(IOperation reference) => reference.Parent switch
    {
        IAssignmentOperation assignment => assignment.Target == reference,
        ITupleOperation tuple => IsWritten(tuple),
        IArgumentOperation argument => argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out,
        _ => false,
    };
}
