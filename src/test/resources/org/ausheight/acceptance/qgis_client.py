"""Opens layers in QGIS, with no window. It reads lines of a provider and a source, and prints what each layer holds."""

import json
import os
import sys

from qgis.core import QgsApplication, QgsMapLayer, QgsRaster, QgsRasterLayer, QgsVectorLayer


def middle_value(layer: QgsRasterLayer) -> float:
    middle = layer.extent().center()
    if layer.providerType() == "wcs":
        return layer.dataProvider().sample(middle, 1)[0]
    found = layer.dataProvider().identify(middle, QgsRaster.IdentifyFormatText, layer.extent(), 201, 201)
    return float(found.results()[0].split("GRAY_INDEX =")[1].split()[0])


def values(layer: QgsMapLayer) -> list[float]:
    """The value in the middle of a raster, or the z of a vector layer's first point. Empty if there is none."""
    if not layer.isValid():
        return []
    if isinstance(layer, QgsRasterLayer):
        value = middle_value(layer)
    else:
        value = next(layer.getFeatures()).geometry().vertexAt(0).z()
    return [value] if value == value else []


application = QgsApplication([], True)
application.initQgis()
for line in sys.stdin:
    provider, source = line.strip().split(" ", 1)
    opened = (QgsRasterLayer if provider in ("wcs", "wms") else QgsVectorLayer)(source, "layer", provider)
    print(json.dumps({"crs": opened.crs().authid(), "values": values(opened)}), flush=True)
# QGIS can crash as Python tears it down.
os._exit(0)
