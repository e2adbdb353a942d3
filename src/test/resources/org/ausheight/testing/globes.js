// Reads heights back as the two globes' own users would. A place is [longitude, latitude].

function element() {
  const div = document.body.appendChild(document.createElement('div'));
  div.style = 'width: 256px; height: 256px';
  return div;
}

async function cesium() {
  window.CESIUM_BASE_URL = new URL('cesium/', location).href;
  return import('./cesium/index.js');
}

export async function sampleCesium(url, places) {
  const Cesium = await cesium();
  const terrain = await Cesium.CesiumTerrainProvider.fromUrl(url);
  const positions = places.map(place => Cesium.Cartographic.fromDegrees(...place));
  await Cesium.sampleTerrainMostDetailed(terrain, positions, true);
  return positions.map(position => position.height);
}

// Draws the globe from above a place, so every tile from the roots down must load and must not be culled.
export async function drawCesium(url, place, eyeHeight) {
  const Cesium = await cesium();
  const terrainProvider = await Cesium.CesiumTerrainProvider.fromUrl(url);
  const failures = [];
  terrainProvider.errorEvent.addEventListener(error => failures.push(error.message));
  const widget = new Cesium.CesiumWidget(element(), {
    terrainProvider, baseLayer: false, skyBox: false, skyAtmosphere: false, useDefaultRenderLoop: false, msaaSamples: 1,
  });
  const {scene, camera} = widget;
  scene.rethrowRenderErrors = true;
  camera.setView({destination: Cesium.Cartesian3.fromDegrees(...place, eyeHeight)});
  for (let settled = 0; settled < 5 && failures.length === 0; settled = scene.globe.tilesLoaded ? settled + 1 : 0) {
    widget.render();
    await new Promise(resolve => setTimeout(resolve, 20));
  }
  if (failures.length > 0) {
    throw new Error(failures.join('\n'));
  }
  const ground = scene.globe.pick(new Cesium.Ray(camera.positionWC, camera.directionWC), scene);
  widget.destroy();
  return Cesium.Cartographic.fromCartesian(ground).height;
}

export async function sampleMapLibre(template, encoding, maxzoom, places) {
  const {Map} = await import('./maplibre/maplibre-gl.mjs');
  const map = new Map({
    container: element(),
    center: places[0],
    zoom: maxzoom + 1,
    maxZoom: 24,
    style: {
      version: 8,
      sources: {dem: {type: 'raster-dem', tiles: [template], encoding, tileSize: 256, maxzoom}},
      layers: [],
      terrain: {source: 'dem'},
    },
  });
  const failure = new Promise((resolve, reject) => map.on('error', event => reject(event.error)));
  const heights = [];
  for (const center of places) {
    map.jumpTo({center, zoom: maxzoom + 1});
    await Promise.race([map.once('idle'), failure]);
    heights.push(map.queryTerrainElevation(center));
  }
  map.remove();
  return heights;
}

// The vertices and triangles of one tile, by a decoder that is not Cesium's.
export async function decodeMesh(url) {
  const {default: decode} = await import('./decoder/index.js');
  const mesh = decode(await (await fetch(url)).arrayBuffer());
  const lists = ['vertexData', 'triangleIndices', 'westIndices', 'southIndices', 'eastIndices', 'northIndices'];
  return {header: mesh.header, ...Object.fromEntries(lists.map(name => [name, Array.from(mesh[name])]))};
}

// How far the farthest vertex is from the sphere's centre, and the horizon point that Cesium would compute.
export async function boundMesh(sphereCentre, vertices) {
  const Cesium = await cesium();
  const centre = Cesium.Cartesian3.fromArray(sphereCentre);
  const points = vertices.map(vertex => Cesium.Cartesian3.fromDegrees(...vertex));
  const horizon = new Cesium.EllipsoidalOccluder(Cesium.Ellipsoid.WGS84).computeHorizonCullingPoint(centre, points);
  return {
    radius: Math.max(...points.map(point => Cesium.Cartesian3.distance(point, centre))),
    horizon: Cesium.Cartesian3.pack(horizon, []),
  };
}
