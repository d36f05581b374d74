using System.Text.Json;
using Oriel.Files;

namespace Oriel.Sensing;

/// <summary>Writes a capture folder. The folder appears, whole, when <see cref="Complete"/> is called; without that, nothing is left.</summary>
public sealed class CaptureWriter : IDisposable
{
    private const double MetresPerUnit = 0.001;

    private readonly string _folder, _staged;
    private readonly MemoryStream _index = new();
    private readonly Utf8JsonWriter _json;
    private int _frames;
    private long? _depthSerial;
    private (double TimeSeconds, int Cameras) _last;

    /// <summary>The folder must not exist yet, or must be empty.</summary>
    public CaptureWriter(string folder)
    {
        _folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        _staged = Path.Combine(Path.GetDirectoryName(_folder) ?? _folder, $".oriel-{Path.GetRandomFileName()}");
        Guard(() =>
        {
            if (File.Exists(_folder) || (Directory.Exists(_folder) && Directory.EnumerateFileSystemEntries(_folder).Any())) throw new IOException("it exists, and is not an empty folder");
            if (!Directory.Exists(Path.GetDirectoryName(_folder))) throw new DirectoryNotFoundException();
            Directory.CreateDirectory(Path.Combine(_staged, "color"));
            Directory.CreateDirectory(Path.Combine(_staged, "depth"));
        });
        _json = new Utf8JsonWriter(_index, new JsonWriterOptions { Indented = true, NewLine = "\n" });
        _json.WriteStartObject();
        _json.WriteNumber("version", CaptureFolder.Version);
        _json.WriteNumber("depthScale", MetresPerUnit);
        _json.WriteStartArray("frames");
    }

    /// <summary>Adds a frame, with a picture for each of its cameras. Depth is stored in millimetres, and only when it is new.</summary>
    public void Add(CameraFrame cameras, Picture left, Picture? right, DepthFrame? depth)
    {
        ArgumentNullException.ThrowIfNull(left);
        int count = right is null ? 1 : 2;
        if (cameras.Right is null != right is null) throw new ArgumentException("A right picture and a right camera go together.", nameof(right));
        if (_frames > 0 && (cameras.TimeSeconds < _last.TimeSeconds || count != _last.Cameras))
            throw new ArgumentException("Frames must come in the order of their times, and all have as many cameras.", nameof(cameras));
        if (depth?.Image is not null) throw new ArgumentException("Depth that is on the GPU cannot be written.", nameof(depth));

        _json.WriteStartObject();
        _json.WriteNumber("time", cameras.TimeSeconds);
        _json.WriteStartArray("color");
        WriteShot("color", 0, cameras.Left, left.Width, left.Height, stream => PngWriter.Write(stream, left));
        if (right is not null) WriteShot("color", 1, cameras.Right!.Value, right.Width, right.Height, stream => PngWriter.Write(stream, right));
        _json.WriteEndArray();
        if (depth is { HasTexels: true } sensed && sensed.Serial != _depthSerial) WriteDepth(sensed);
        _json.WriteEndObject();
        (_frames, _last) = (_frames + 1, (cameras.TimeSeconds, count));
    }

    /// <summary>Puts the folder in its place.</summary>
    public void Complete()
    {
        if (_frames == 0) throw new InvalidOperationException("A capture needs at least one frame.");
        _json.WriteEndArray();
        _json.WriteEndObject();
        _json.Flush();
        Guard(() =>
        {
            File.WriteAllBytes(Path.Combine(_staged, CaptureFolder.IndexName), _index.ToArray());
            if (Directory.Exists(_folder)) Directory.Delete(_folder);
            Directory.Move(_staged, _folder);
        });
    }

    /// <summary>Throws away a capture that was not completed.</summary>
    public void Dispose()
    {
        _json.Dispose();
        _index.Dispose();
        if (Directory.Exists(_staged)) Directory.Delete(_staged, recursive: true);
    }

    private void WriteDepth(DepthFrame depth)
    {
        _json.WriteStartArray("depth");
        for (int eye = 0; eye < depth.Count; eye++)
        {
            var view = depth[eye];
            ushort[] units = new ushort[view.Width * view.Height];
            for (int i = 0; i < units.Length; i++)
            {
                int source = depth.BottomRowFirst ? (view.Height - 1 - i / view.Width) * view.Width + i % view.Width : i;
                double value = Math.Round(view.ToMetres(view.Values.Span[source]) / MetresPerUnit);
                units[i] = value <= ushort.MaxValue ? (ushort)value : (ushort)0;
            }

            WriteShot("depth", eye, view.Viewpoint, view.Width, view.Height, stream => PngWriter.WriteDepth(stream, units, view.Width, view.Height));
        }

        _json.WriteEndArray();
        _depthSerial = depth.Serial;
    }

    private void WriteShot(string kind, int eye, Viewpoint viewpoint, int width, int height, Action<Stream> write)
    {
        string name = $"{kind}/{_frames:D4}-{eye}.png";
        Guard(() =>
        {
            using var stream = File.Create(Path.Combine(_staged, name));
            write(stream);
        });
        _json.WriteStartObject();
        _json.WriteString("file", name);
        WriteNumbers("intrinsics", viewpoint.Field.ToIntrinsics(width, height), 4);
        WriteNumbers("position", viewpoint.Pose.Position.AsVector4(), 3);
        WriteNumbers("rotation", viewpoint.Pose.Rotation.AsVector4(), 4);
        _json.WriteEndObject();
    }

    private void WriteNumbers(string name, Vector4 values, int count)
    {
        _json.WritePropertyName(name);
        _json.WriteRawValue($"[{string.Join(", ", Enumerable.Range(0, count).Select(i => values[i].ToString(System.Globalization.CultureInfo.InvariantCulture)))}]");
    }

    private void Guard(Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw OutputFiles.Unwritable(_folder, error);
        }
    }
}
