using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace OnOffQp.Generators.Reading;

/// <summary>
/// Finds all the state that a model's bodies read, so that a prepared model can tell when they need not run. It gives up on anything that it
/// cannot see through or compare: a base class, an object of the user's, a call that leaves the model.
/// </summary>
internal sealed class BodyInputs
{
    private static readonly string[] PureTypes =
        ["Math", "MathF", "Enumerable", "Array", "ValueTuple", "Index", "Range", "Nullable", "List", "IEnumerable"];

    private readonly ModelSymbols model;
    private readonly HashSet<ISymbol> visited = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<SyntaxTree, SemanticModel> semantics = [];

    private BodyInputs(ModelSymbols model) => this.model = model;

    /// <summary>Each field or automatic property that is read, with the places where a body does so.</summary>
    public Dictionary<ISymbol, List<IOperation>> Reads { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>Null if the members may depend on something else.</summary>
    public static BodyInputs? Of(ModelSymbols model, IEnumerable<ISymbol> members)
    {
        var inputs = new BodyInputs(model);
        var isPlain = model.Type is { BaseType.SpecialType: SpecialType.System_Object } && Names.Nesting(model.Type).All(type => type.Arity == 0);
        return isPlain && members.All(member => inputs.Follow(member, null)) ? inputs : null;
    }

    public static ITypeSymbol TypeOf(ISymbol input) => (input as IFieldSymbol)?.Type ?? ((IPropertySymbol)input).Type;

    public static bool IsValue(ITypeSymbol type) =>
        type.TypeKind == TypeKind.Enum || type.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_Double;

    private static bool HasContents(ITypeSymbol type) => type.SpecialType == SpecialType.System_String || (type is IArrayTypeSymbol array
        && (array.ElementType.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_Double and not SpecialType.System_Decimal
            || (array.Rank == 1 && HasContents(array.ElementType))));

    /// <summary>Text is left out, as it depends on the culture and would show an expression's constants.</summary>
    private static bool IsPure(ISymbol member) =>
        member is { ContainingType: { } type, Name: not ("ToString" or "GetHashCode" or "Parse" or "Shuffle") }
        && (Names.Ours(type.ContainingType ?? type) is not null || type.IsAnonymousType || type.IsTupleType || IsValue(type)
            || (PureTypes.Contains(type.Name) && type.ContainingNamespace.ToDisplayString().StartsWith("System", StringComparison.Ordinal)));

    private bool Follow(ISymbol member, IOperation? read)
    {
        if (member is IFieldSymbol { IsConst: true } or IMethodSymbol { MethodKind: MethodKind.LocalFunction or MethodKind.DelegateInvoke })
            return true;
        if (!Names.Same(member.ContainingType, model.Type))
            return IsPure(member);
        if (model.Find(member) is { IsVariable: true } or { IsBlock: true })
            return true;
        if (member.OriginalDefinition.DeclaringSyntaxReferences is not [var declaration])
            return false;

        var syntax = declaration.GetSyntax();
        var body = syntax switch
        {
            MethodDeclarationSyntax method => (SyntaxNode?)method.Body ?? method.ExpressionBody,
            PropertyDeclarationSyntax property => property.ExpressionBody ?? property.AccessorList?.Accessors
                .Where(accessor => accessor.Keyword.Text == "get").Select(get => (SyntaxNode?)get.Body ?? get.ExpressionBody).FirstOrDefault(),
            _ => null,
        };
        if (member is IPropertySymbol { IsIndexer: true })
            return false;
        if (body is not null)
            return !visited.Add(member.OriginalDefinition) || (OperationOf(body)?.DescendantsAndSelf().All(IsClear) ?? false);

        if (member is not (IFieldSymbol { IsImplicitlyDeclared: false } or IPropertySymbol { IsAbstract: false, IsPartialDefinition: false }))
            return false;
        if (!Reads.TryGetValue(member, out var reads))
            Reads[member] = reads = [];
        reads.AddRange(read is null ? [] : [read]);
        return IsValue(Names.WithoutNullable(TypeOf(member))) || HasContents(TypeOf(member));
    }

    private IOperation? OperationOf(SyntaxNode body)
    {
        if (!semantics.TryGetValue(body.SyntaxTree, out var semantic))
            semantics[body.SyntaxTree] = semantic = model.Compilation.GetSemanticModel(body.SyntaxTree);
        return semantic.GetOperation(body);
    }

    private bool IsClear(IOperation operation) => operation switch
    {
        IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } =>
            operation.Parent is IMemberReferenceOperation or IInvocationOperation,
        IMemberReferenceOperation reference => Follow(reference.Member, reference),
        IInvocationOperation call => Follow(call.TargetMethod, null),
        IObjectCreationOperation creation => creation.Constructor is { } constructor && IsPure(constructor),
        IParameterReferenceOperation { Parameter.ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } } => false,
        IBinaryOperation { OperatorMethod: { } method } => IsPure(method),
        IUnaryOperation { OperatorMethod: { } method } => IsPure(method),
        ICompoundAssignmentOperation { OperatorMethod: { } method } => IsPure(method),
        IConversionOperation { OperatorMethod: { } method } => IsPure(method),
        ICollectionExpressionOperation { Type: { } type } => type is IArrayTypeSymbol || type.DeclaringSyntaxReferences.IsEmpty,
        IInvalidOperation or IInterpolatedStringOperation or IAwaitOperation or { Kind: OperationKind.None } or { Type.TypeKind: TypeKind.Dynamic } =>
            false,
        _ => true,
    };
}
