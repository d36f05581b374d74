using System.Text.RegularExpressions;
using Mono.Cecil;

namespace Oriel.Tests;

/// <summary>One reference in compiled code, from a layer to another layer or to an assembly.</summary>
internal sealed record Use(string From, string To, string User, string Used);

/// <summary>
/// Lists what the library's signatures and IL refer to. A layer is a folder, which a namespace does not give, because
/// public types keep the namespaces that they were released with. The debug symbols say which file each method is in,
/// so lambdas, iterators and the parts of a partial class all count where they are written.
/// </summary>
/// <remarks>The compiler inlines constants, so the use of a constant leaves no trace.</remarks>
internal sealed partial class CompiledLibrary
{
    private readonly ModuleDefinition _module;
    private readonly ILookup<string, string> _layersByTypeName;

    public CompiledLibrary(string path)
    {
        _module = ModuleDefinition.ReadModule(path, new ReaderParameters { ReadSymbols = true, InMemory = true });
        _layersByTypeName = Directory
            .GetFiles(Repository.File("src/Oriel"), "*.cs", SearchOption.AllDirectories)
            .SelectMany(file => Declaration().Matches(File.ReadAllText(file)).Select(match => (match, file)))
            .ToLookup(found => found.match.Groups[1].Value, found => LayerOfFile(found.file));
        foreach (var type in _module.GetTypes().Where(type => LayerOf(type) is not null))
        {
            AddUsesOf(type);
        }
    }

    public HashSet<Use> Uses { get; } = [];

    private void AddUsesOf(TypeDefinition type)
    {
        // A closure's fields repeat the types of locals and parameters, which count in their own method.
        if (!type.Name.StartsWith('<'))
        {
            var declared = type
                .Fields.Select(field => field.FieldType)
                .Concat(type.Interfaces.Select(implemented => implemented.InterfaceType))
                .Append(type.BaseType);
            Add(LayerOf(type), type, declared);
        }

        foreach (var method in type.Methods.Where(method => !type.Name.StartsWith('<') || FileOf(method) is not null))
        {
            Add(LayerOf(method), method, SignatureOf(method));
            if (method.HasBody)
            {
                Add(LayerOf(method), method, method.Body.Variables.Select(local => local.VariableType));
                Add(LayerOf(method), method, method.Body.ExceptionHandlers.Select(handler => handler.CatchType));
                Add(LayerOf(method), method, method.Body.Instructions.Select(il => il.Operand as MemberReference));
            }
        }
    }

    private void Add(string layer, MemberReference user, IEnumerable<MemberReference> references)
    {
        foreach (var used in references.SelectMany(PartsOf))
        {
            if (LayerOf(used) is { } usedLayer)
                Uses.Add(new Use(layer, usedLayer, user.FullName, used.FullName));
        }
    }

    /// <summary>A reference, taken apart into its element types and generic arguments.</summary>
    private static IEnumerable<MemberReference> PartsOf(MemberReference reference) =>
        reference switch
        {
            null or GenericParameter => [],
            GenericInstanceType type => type.GenericArguments.Append(type.ElementType).SelectMany(PartsOf),
            GenericInstanceMethod method => method
                .GenericArguments.SelectMany(PartsOf)
                .Concat(PartsOf(method.ElementMethod)),
            FunctionPointerType => [],
            TypeSpecification type => PartsOf(type.ElementType),
            TypeReference or MethodDefinition => [reference],
            _ => PartsOf(reference.DeclaringType),
        };

    private static IEnumerable<TypeReference> SignatureOf(MethodDefinition method) =>
        method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType);

    /// <summary>
    /// Null for what the compiler adds to the library, and an assembly's name for what is outside it.
    /// </summary>
    private string LayerOf(MemberReference member)
    {
        // The compiler credits a partial record's copy constructor to whichever part it reads first.
        if (
            member is MethodDefinition { IsConstructor: true, Parameters: [var only] }
            && only.ParameterType == member.DeclaringType
        )
        {
            return LayerOf(member.DeclaringType);
        }
        if (member is MethodDefinition method)
            return FileOf(method) is { } file ? LayerOfFile(file) : LayerOf(method.DeclaringType);

        var type = (TypeReference)member;
        if (type.IsNested)
            return LayerOf(type.DeclaringType);
        if (type.Scope != _module)
            return type.Scope.Name;

        // Files adds Load and Save methods to some of the scene's classes. Such a class belongs to Scenes.
        string[] layers = [.. _layersByTypeName[type.Name.Split('`')[0]].Distinct()];
        if (layers.Length == 0 && type.Namespace.StartsWith("Oriel", StringComparison.Ordinal))
            throw new InvalidOperationException($"No source file declares {type}.");
        return layers.Length == 1 ? layers[0] : layers.SingleOrDefault(layer => layer != "Files");
    }

    /// <summary>Null for a method with no source of its own, which includes those that generators write.</summary>
    private static string FileOf(MethodDefinition method) =>
        method
            .DebugInformation.SequencePoints.Select(point => point.Document.Url)
            .FirstOrDefault(SourceFolder().IsMatch);

    private static string LayerOfFile(string path) =>
        SourceFolder().Match(path) is { Success: true } match
            ? match.Groups[1].Value
            : throw new InvalidOperationException($"{path} is in no layer's folder.");

    [GeneratedRegex(@".*src[/\\]Oriel[/\\](\w+)[/\\]")]
    private static partial Regex SourceFolder();

    [GeneratedRegex(
        @"^(?:public|internal) [\w ]*?(?:class|struct|enum|interface|record(?: struct)?|delegate \S+) (\w+)",
        RegexOptions.Multiline
    )]
    private static partial Regex Declaration();
}
