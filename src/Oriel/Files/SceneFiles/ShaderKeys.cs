using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using static Oriel.Files.Converters;

namespace Oriel.Files;

/// <summary>The keys of a material's custom shader and its parameters in a scene file.</summary>
internal static class ShaderKeys
{
    private static readonly Converter<ShaderCode> Code = File(
        load: (path, _) => ShaderFile.Read(path),
        nameOf: (code, context) => context.NameOfLoadedFile(code, code.FullPath)
    );

    private static readonly Converter<float> AnyNumber = Number(float.MinValue, float.MaxValue);

    public static Key<Material>[] Keys { get; } =
    [
        new(
            "shader",
            "A GLSL file whose function may change the surface.",
            Read: (material, json, context) => material with { Shader = ReadShader(json, context) },
            Write: (material, context) => material.Shader is { } shader ? Code.Write(shader.Code, context) : null,
            Schema: Code.Schema
        ),
        new(
            "parameters",
            "The shader's uniforms by name: a number, a list of numbers, \"#rrggbb\" for a vec3, or a picture's file.",
            Read: RequireShader,
            Write: WriteParameters,
            Schema: ParametersSchema
        ),
    ];

    /// <summary>Reads the "shader" key, and with it the "parameters" key beside it.</summary>
    private static MaterialShader ReadShader(JsonValue name, ReadContext context)
    {
        var shader = new MaterialShader(Code.Read(name, context));
        ShaderParameter[] declared = [.. shader.Code.Numbers, .. shader.Code.Textures];
        List<string> textureNames = [];
        foreach (var json in name.Parent["parameters"]?.NamedMembers() ?? [])
        {
            int components = FindParameter(declared, json).Components;
            if (components > 0)
            {
                shader.Set(json.Key, ReadNumbers(json, components, context), components);
            }
            else
            {
                shader.Set(json.Key, AssetConverters.Texture.Read(json, context));
                textureNames.Add($"{json.Key}\n{json.Text()}");
            }
        }

        // Materials with the same file and parameters share one MaterialShader, so that their objects can be instanced.
        string values = Convert.ToBase64String(MemoryMarshal.AsBytes(shader.Values));
        string cacheKey = string.Join('\n', [name.Text(), values, .. textureNames]);
        return context.GetOrAdd(cacheKey, variant: null, () => shader);
    }

    private static ShaderParameter FindParameter(ShaderParameter[] declared, JsonValue member)
    {
        int index = Array.FindIndex(declared, parameter => parameter.Name == member.Key);
        if (index >= 0)
            return declared[index];

        string[] names = [.. declared.Select(parameter => parameter.Name)];
        throw member.Error($"the shader has no such parameter; {Spelling.Advice(member.Key, names)}");
    }

    private static Vector4 ReadNumbers(JsonValue json, int components, ReadContext context)
    {
        if (components == 1)
            return new Vector4(AnyNumber.Read(json, context), 0, 0, 0);
        if (components == 3 && json.IsText)
            return new Vector4(json.Color(), 0);

        // The zeros pad a shorter vector to four numbers.
        float[] numbers = Numbers(components, AnyNumber).Read(json, context);
        return new Vector4([.. numbers, 0, 0]);
    }

    private static Material RequireShader(Material material, JsonValue parameters, ReadContext context) =>
        material.Shader is null ? throw parameters.Error("parameters need a \"shader\"") : material;

    /// <summary>Writes the parameters that differ from the defaults in the GLSL.</summary>
    private static JsonObject? WriteParameters(Material material, WriteContext context)
    {
        if (material.Shader is not { } shader)
            return null;

        JsonObject json = [];
        foreach (var (index, parameter) in shader.Code.Numbers.Index())
        {
            var (name, components, defaultValue, _) = parameter;
            if (shader.Values[index] != defaultValue)
                json[name] = WriteNumbers(shader.Values[index], components, context);
        }

        foreach (var (index, parameter) in shader.Code.Textures.Index())
        {
            if (shader.TextureAt(index) is { } texture)
                json[parameter.Name] = AssetConverters.Texture.Write(texture, context);
        }

        return json.Count == 0 ? null : json;
    }

    private static JsonNode? WriteNumbers(Vector4 value, int components, WriteContext context)
    {
        if (components == 1)
            return value.X;

        float[] numbers = [value.X, value.Y, value.Z, value.W];
        return Numbers(components, AnyNumber).Write(numbers[..components], context);
    }

    private static JsonObject ParametersSchema(JsonObject definitions)
    {
        var number = AnyNumber.Schema(definitions);
        var vector = List(AnyNumber, min: 2, max: 4).Schema(definitions);
        var colorOrFile = Text.Schema(definitions);
        return SchemaParts.MapOf(SchemaParts.AnyOf(number, vector, colorOrFile));
    }
}
