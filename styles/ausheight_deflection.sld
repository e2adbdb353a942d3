<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>ausheight_deflection</Name>
    <UserStyle>
      <Name>ausheight_deflection</Name>
      <Title>Deflection of the vertical</Title>
      <Abstract>For the coverages whose names end in _xi and _eta, in arc-seconds.</Abstract>
      <FeatureTypeStyle>
        <Rule>
          <RasterSymbolizer>
            <ColorMap>
              <ColorMapEntry color="#1f4e8c" quantity="-20" label="-20 arcsec or less"/>
              <ColorMapEntry color="#5b9bc8" quantity="-10" label="-10 arcsec"/>
              <ColorMapEntry color="#c3dcea" quantity="-4" label="-4 arcsec"/>
              <ColorMapEntry color="#f6f4ef" quantity="0" label="0 arcsec"/>
              <ColorMapEntry color="#f3cfa8" quantity="4" label="4 arcsec"/>
              <ColorMapEntry color="#d9824b" quantity="10" label="10 arcsec"/>
              <ColorMapEntry color="#92331c" quantity="20" label="20 arcsec or more"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
