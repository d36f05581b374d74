using System.Runtime.InteropServices;

namespace Oriel.Planning;

/// <summary>The custom shaders of a snapshot, with a copy of their parameters.</summary>
internal sealed class ShaderList
{
    private readonly Dictionary<MaterialShader, int> _indices = [];
    private readonly List<(ShaderCode Code, IndexRange Values)> _shaders = [];
    private readonly List<Vector4> _values = [];

    public ReadOnlySpan<Vector4> Values => CollectionsMarshal.AsSpan(_values);

    /// <summary>A shader's code, and its range of <see cref="Values"/>. Index -1 has neither.</summary>
    public (ShaderCode? Code, IndexRange Values) this[int index] => index < 0 ? default : _shaders[index];

    public void Clear()
    {
        _indices.Clear();
        _shaders.Clear();
        _values.Clear();
    }

    /// <summary>Returns a shader's index, adding it if it is new, or -1 for none.</summary>
    public int IndexOf(MaterialShader? shader)
    {
        if (shader is null)
            return -1;
        if (!_indices.TryAdd(shader, _shaders.Count))
            return _indices[shader];
        _shaders.Add((shader.Code, new IndexRange(_values.Count, shader.Values.Length)));
        _values.AddRange(shader.Values);
        return _shaders.Count - 1;
    }
}
