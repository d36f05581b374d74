using System.Text.Json.Nodes;
using static Oriel.Files.Converters;

namespace Oriel.Files;

/// <summary>A material's custom shader and its parameters in a scene file.</summary>
internal static class ShaderKeys
{
    private static readonly Converter<ShaderCode> Code = File(
        (path, _) => ShaderFile.Read(path),
        (code, context) => context.NameOf(code, code.FullPath)
    );
    private static readonly Converter<float> AnyNumber = Number(float.MinValue, float.MaxValue);

    public static Key<Material>[] Keys { get; } =
    [
        new(
            "shader",
            "A GLSL file whose function may change the surface.",
            (material, json, context) => material with { Shader = Read(json, context) },
            (material, context) => material.Shader is { } shader ? Code.Write(shader.Code, context) : null,
            Code.Schema
        ),
        new(
            "parameters",
            "The shader's uniforms by name: a number, a list of numbers, \"#rrggbb\" for a vec3, or a picture's file.",
            (material, json, _) =>
                material.Shader is null ? throw json.Error("parameters need a \"shader\"") : material,
            (material, context) => material.Shader is { } shader ? Write(shader, context) : null,
            definitions =>
                new()
                {
                    ["type"] = "object",
                    ["additionalProperties"] = AnyOf(
                        AnyNumber.Schema(definitions),
                        List(AnyNumber, 2, 4).Schema(definitions),
                        Text.Schema(definitions)
                    ),
                }
        ),
    ];

    private static MaterialShader Read(JsonValue name, ReadContext context)
    {
        var shader = new MaterialShader(Code.Read(name, context));
        ShaderParameter[] known = [.. shader.Code.Numbers, .. shader.Code.Textures];
        List<string> textureNames = [];
        foreach (var json in name.Parent["parameters"]?.NamedMembers() ?? [])
        {
            var parameter = Array.Find(known, each => each.Name == json.Key);
            if (parameter.Name is null)
            {
                throw json.Error(
                    $"the shader has no such parameter; {Spelling.Advice(json.Key, [.. known.Select(each => each.Name)])}"
                );
            }
            if (parameter.Components > 0)
            {
                shader.Set(json.Key, ReadNumbers(json, parameter.Components, context), parameter.Components);
            }
            else
            {
                shader.Set(json.Key, AssetConverters.Texture.Read(json, context));
            }
            if (parameter.Components == 0)
                textureNames.Add($"{json.Key}\n{json.Text()}");
        }

        // Materials that say the same share one, and so their objects can be instanced.
        string values = Convert.ToBase64String(System.Runtime.InteropServices.MemoryMarshal.AsBytes(shader.Values));
        return context.Once(string.Join('\n', [name.Text(), values, .. textureNames]), null, () => shader);
    }

    private static Vector4 ReadNumbers(JsonValue json, int components, ReadContext context)
    {
        if (components == 3 && json.IsText)
            return new Vector4(json.Color(), 0);
        float[] numbers =
            components == 1 ? [AnyNumber.Read(json, context)] : Several(components, AnyNumber).Read(json, context);
        return new Vector4([.. numbers, 0, 0, 0]);
    }

    private static JsonObject? Write(MaterialShader shader, WriteContext context)
    {
        JsonObject json = [];
        foreach (var (index, (name, components, usual, _)) in shader.Code.Numbers.Index())
        {
            var value = shader.Values[index];
            if (value != usual)
            {
                json[name] =
                    components == 1
                        ? value.X
                        : Several(components, AnyNumber)
                            .Write([.. Enumerable.Range(0, components).Select(i => value[i])], context);
            }
        }

        foreach (var (index, parameter) in shader.Code.Textures.Index())
        {
            if (shader.TextureAt(index) is { } texture)
                json[parameter.Name] = AssetConverters.Texture.Write(texture, context);
        }

        return json.Count == 0 ? null : json;
    }
}
