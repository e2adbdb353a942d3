<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>ausheight_difference</Name>
    <UserStyle>
      <Name>ausheight_difference</Name>
      <Title>AHD less AVWS</Title>
      <Abstract>For AVWS_to_AHD: what to add to an AVWS height, in metres.</Abstract>
      <FeatureTypeStyle>
        <Rule>
          <RasterSymbolizer>
            <ColorMap>
              <ColorMapEntry color="#1f4e8c" quantity="-1" label="-1 m or less"/>
              <ColorMapEntry color="#5b9bc8" quantity="-0.5" label="-0.5 m"/>
              <ColorMapEntry color="#c3dcea" quantity="-0.2" label="-0.2 m"/>
              <ColorMapEntry color="#f6f4ef" quantity="0" label="0 m"/>
              <ColorMapEntry color="#f3cfa8" quantity="0.2" label="0.2 m"/>
              <ColorMapEntry color="#d9824b" quantity="0.5" label="0.5 m"/>
              <ColorMapEntry color="#92331c" quantity="1" label="1 m or more"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
