using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Oriel.Files;

namespace Oriel;

// The public Load and Save methods. They are partial classes here, so that the Scenes layer knows nothing of formats.

public sealed partial class Scene
{
    /// <summary>Loads a scene file, along with the models, textures and other files that it names.</summary>
    /// <param name="path">The path of the scene file, which is JSON.</param>
    /// <param name="logger">Receives warnings about content that is skipped. By default they are discarded.</param>
    /// <exception cref="InputException">A file is missing or invalid.</exception>
    public static Scene Load(string path, ILogger? logger = null) =>
        SceneFile.Read(path, logger ?? NullLogger.Instance);

    /// <summary>
    /// Saves the scene as a scene file. The write is atomic: if it fails, no file is changed. The scene file refers to
    /// the files that its assets were loaded from. Meshes and pictures that were made in code are saved in a folder
    /// beside it.
    /// </summary>
    /// <param name="path">The path of the scene file.</param>
    /// <exception cref="OrielException">
    /// The file cannot be written, or the scene holds something that a scene file cannot.
    /// </exception>
    public void Save(string path) => SceneFile.Write(this, path);
}

public sealed partial class Room
{
    /// <summary>
    /// Loads a room scan from the Immersive Web Emulation Runtime (IWER) or from Meta's MR Utility Kit. The room keeps
    /// the scan's origin.
    /// </summary>
    /// <param name="path">The path of the scan, which is JSON.</param>
    /// <param name="logger">Receives warnings about unknown labels. By default they are discarded.</param>
    /// <exception cref="InputException">The file is missing or invalid.</exception>
    public static Room Load(string path, ILogger? logger = null) => RoomFile.Read(path, logger ?? NullLogger.Instance);
}

public sealed partial class Picture
{
    /// <summary>Loads an image from a PNG, JPEG or WebP file.</summary>
    /// <exception cref="InputException">The file is missing or invalid.</exception>
    public static Picture Load(string path) => PictureFile.Read(path);

    /// <summary>Saves the image as a PNG file. The write is atomic: if it fails, no file is changed.</summary>
    /// <exception cref="OrielException">The file cannot be written.</exception>
    public void Save(string path) => OutputFiles.WriteOne(path, stream => PngWriter.Write(stream, this));
}

public sealed partial class Model
{
    /// <summary>Loads a glTF 2.0 model from a .gltf or .glb file. Nothing is ever fetched from a network.</summary>
    /// <param name="path">The path of the model.</param>
    /// <param name="logger">Receives warnings about ignored extensions. By default they are discarded.</param>
    /// <exception cref="InputException">A file is missing or invalid.</exception>
    public static Model Load(string path, ILogger? logger = null) => GltfFile.Read(path, logger ?? NullLogger.Instance);

    /// <summary>
    /// Loads a glTF 2.0 model on a background thread. A model that is loaded this way is also streamed to the GPU, a
    /// piece in each frame, so that it makes no frame late. Its objects appear once the upload is complete. To upload
    /// it ahead of time, add an object whose <see cref="Placed.Enabled"/> is false.
    /// </summary>
    /// <param name="path">The path of the .gltf or .glb file.</param>
    /// <param name="logger">Receives warnings about ignored extensions. By default they are discarded.</param>
    /// <exception cref="InputException">A file is missing or invalid.</exception>
    public static Task<Model> LoadAsync(string path, ILogger? logger = null) =>
        Task.Run(() =>
        {
            var model = Load(path, logger);
            model.Streams = true;
            return model;
        });
}

public sealed partial class Texture
{
    /// <summary>Loads a texture from a PNG, JPEG, WebP or Radiance .hdr file.</summary>
    /// <exception cref="InputException">The file is missing or invalid.</exception>
    public static Texture Load(string path)
    {
        byte[] bytes = InputFile.ReadBytes(path);
        var texture = RadianceFile.HasSignature(bytes)
            ? new Texture(RadianceFile.Decode(bytes, path))
            : new Texture(PictureFile.Decode(bytes, path, null));
        texture.LoadedFrom = Path.GetFullPath(path);
        return texture;
    }
}

public sealed partial record Panorama
{
    /// <summary>Loads an equirectangular environment map from a Radiance .hdr, PNG, JPEG or WebP file.</summary>
    /// <exception cref="InputException">The file is missing or invalid.</exception>
    public static Panorama Load(string path)
    {
        var texture = Texture.Load(path);
        var panorama = texture.Source is Picture picture
            ? new Panorama(picture)
            : new Panorama((RadiancePicture)texture.Source);
        panorama.Texture.LoadedFrom = texture.LoadedFrom;
        return panorama;
    }
}

public sealed partial class Lut
{
    /// <summary>Loads a colour look-up table from a .cube file or a PNG strip.</summary>
    /// <param name="path">The path of the file. Any extension but .png is read as .cube.</param>
    /// <param name="greenUp">
    /// For a PNG strip, true if green increases upwards, as in Unity, and false if it increases downwards, as in
    /// Unreal. By default the direction is detected from the table's contents.
    /// </param>
    /// <exception cref="InputException">The file is missing or invalid.</exception>
    public static Lut Load(string path, bool? greenUp = null) =>
        Path.GetExtension(path).Equals(".png", StringComparison.OrdinalIgnoreCase)
            ? LutStrip.Read(path, greenUp)
            : new CubeFile(path).Read();
}

public sealed partial class MaterialShader
{
    /// <summary>
    /// Loads a custom material's GLSL surface function. If <c>oriel shader</c> has left an up-to-date compiled file
    /// beside it, that is used. Otherwise the source is compiled with glslang.
    /// </summary>
    /// <exception cref="InputException">
    /// The file is missing or invalid, or it needs compiling and glslang is not installed.
    /// </exception>
    public static MaterialShader Load(string path) => new(ShaderFile.Read(path));
}
