<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>ausheight_separation</Name>
    <UserStyle>
      <Name>ausheight_separation</Name>
      <Title>Separation from the ellipsoid</Title>
      <Abstract>For AGQG, AUSGeoid and site datum coverages, in metres.</Abstract>
      <FeatureTypeStyle>
        <Rule>
          <RasterSymbolizer>
            <ColorMap>
              <ColorMapEntry color="#2b2560" quantity="-40" label="-40 m or less"/>
              <ColorMapEntry color="#34559a" quantity="-20" label="-20 m"/>
              <ColorMapEntry color="#3389a8" quantity="0" label="0 m"/>
              <ColorMapEntry color="#4db39c" quantity="20" label="20 m"/>
              <ColorMapEntry color="#9bd083" quantity="40" label="40 m"/>
              <ColorMapEntry color="#e0e283" quantity="60" label="60 m"/>
              <ColorMapEntry color="#fdf4c2" quantity="80" label="80 m or more"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
