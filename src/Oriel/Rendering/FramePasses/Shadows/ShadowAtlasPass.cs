using System.Runtime.InteropServices;
using Oriel.Gpu;
using Oriel.Planning;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// A shadow map that must be drawn again: its index in the plan, and its range of the atlas's casters.
/// </summary>
internal readonly record struct StaleShadowMap(int Map, IndexRange Casters);

/// <summary>The array image that holds all shadow maps, and what this frame has to draw into it.</summary>
internal readonly struct ShadowAtlas(GpuImage? image, List<StaleShadowMap> staleMaps, List<int> casters)
{
    public const VkFormat Format = VkFormat.D32Sfloat;

    /// <summary>Null while no light has a map.</summary>
    public GpuImage? Image => image;

    public ReadOnlySpan<StaleShadowMap> StaleMaps => CollectionsMarshal.AsSpan(staleMaps);

    /// <summary>The items to draw into the stale maps. Within a map they are sorted by batch, for instancing.</summary>
    public ReadOnlySpan<int> Casters => CollectionsMarshal.AsSpan(casters);
}

/// <summary>
/// Shadow map caching: keeps the atlas at the size that the plan needs, and finds the maps whose signatures differ from
/// what their squares hold. <see cref="ShadowMapPass"/> draws those, once their casters have been skinned.
/// </summary>
internal sealed class ShadowAtlasPass(GpuDevice device) : FramePass, IDisposable
{
    private readonly Dictionary<(int Layer, int Quadrant), ulong> _heldSignatures = [];
    private readonly List<StaleShadowMap> _staleMaps = [];
    private readonly List<int> _casters = [];
    private readonly KeyedList<int> _byBatch = new();
    private GpuImage? _image;
    private int _framesTooLarge;
    private bool _hasWarnedOfOverflow;

    public override bool IsNeeded(FramePlan plan) => plan.Lighting.HasShadows;

    public override void Record(in FrameContext frame, ref FrameOutputs outputs)
    {
        var shadows = frame.Plan.Lighting.Shadows;
        FitImage(frame.Commands, shadows);

        _staleMaps.Clear();
        _casters.Clear();
        for (int i = 0; i < shadows.Maps.Length; i++)
        {
            ref readonly var map = ref shadows.Maps[i];
            if (ClaimSquare(map, shadows.SidePixels))
                _staleMaps.Add(new StaleShadowMap(i, AddCasters(map.Casters.Of(shadows.Casters), frame.Plan.Scene)));
        }

        if (shadows.HasOverflowed && !_hasWarnedOfOverflow)
        {
            _hasWarnedOfOverflow = true;
            device.Logger.Warn(
                $"The lights' shadows need more than the limit of {Limits.ShadowLayers} layers, "
                    + "so the last of them cast none."
            );
        }

        outputs.ShadowAtlas = new ShadowAtlas(_image, _staleMaps, _casters);
    }

    /// <summary>The plan has no layers then, so the image goes once it has been idle for long enough.</summary>
    public override void Skip(in FrameContext frame) => FitImage(frame.Commands, frame.Plan.Lighting.Shadows);

    public void Dispose() => _image?.Dispose();

    /// <summary>The atlas grows at once, and shrinks only after it has been too large for a while.</summary>
    private void FitImage(CommandList commands, ShadowPlan shadows)
    {
        int layers = _image?.Description.Layers ?? 0;
        _framesTooLarge = layers > shadows.Layers ? _framesTooLarge + 1 : 0;
        bool hasWrongSide = _image is not null && _image.Width != shadows.SidePixels;
        if (layers >= shadows.Layers && !hasWrongSide && _framesTooLarge <= IdleCache.MaxIdleFrames)
            return;

        _image?.Dispose();
        _image = null;
        _framesTooLarge = 0;
        _heldSignatures.Clear();
        if (shadows.Layers == 0)
            return;

        const VkImageUsageFlags Usage = VkImageUsageFlags.DepthStencilAttachment | VkImageUsageFlags.Sampled;
        int side = shadows.SidePixels;
        _image = new GpuImage(
            device,
            "shadow maps",
            new ImageDescription(ShadowAtlas.Format, side, side, Usage, shadows.Layers)
        );
        commands.Transition(_image, VkImageLayout.Undefined, VkImageLayout.ShaderReadOnlyOptimal);
    }

    /// <summary>
    /// Notes a map's signature in each quadrant that it covers. Returns whether any of them held something else.
    /// </summary>
    private bool ClaimSquare(in ShadowMap map, int sidePixels)
    {
        bool isSeen = map.Signature != 0;
        bool isStale = false;
        for (int quadrant = 0; quadrant < ShadowPlan.QuadrantsPerLayer; quadrant++)
        {
            if (!map.Area.Contains(ShadowPlan.QuadrantOf(quadrant, sidePixels)))
                continue;

            // An unseen map gets its entries too, so that the frame which first shows it allocates nothing.
            ref ulong held = ref CollectionsMarshal.GetValueRefOrAddDefault(
                _heldSignatures,
                (map.Layer, quadrant),
                out _
            );
            if (!isSeen)
                continue;
            isStale |= held != map.Signature;
            held = map.Signature;
        }

        return isStale;
    }

    private IndexRange AddCasters(ReadOnlySpan<int> items, Snapshot scene)
    {
        _byBatch.Truncate(0);
        foreach (int item in items)
        {
            _byBatch.Add((ulong)scene.Items[item].Batch, item);
        }
        _byBatch.SortFrom(0);

        var range = new IndexRange(_casters.Count, items.Length);
        for (int i = 0; i < _byBatch.Count; i++)
        {
            _casters.Add(_byBatch[i]);
        }
        return range;
    }
}
